import type { Branch } from '../engine/basics/tree.js';
import type { Plan } from '../engine/plan/plan.js';
import { validatedData } from '../engine/run/validated-data.js';
import { type CarriedRules, carriedRules } from './carried-rules.js';
import { controlsRead } from './controls-read.js';
import { type Changes, FieldMap } from './field-map.js';
import { FieldStates } from './field-states.js';
import { controlsIn, type Field, isWithoutControl, lineageOf } from './field.js';
import { Judging, type Request } from './judging.js';
import { LookupQuestions } from './lookup-questions.js';
import { Outdated } from './outdated.js';
import type { Occasion, Questions } from './questions.js';
import { ASPECTS, Reads } from './reads.js';
import { Round } from './round.js';
import { ServerErrors } from './server-errors.js';
import type { ControlState, Handle, Reading, Snapshot } from './snapshot.js';
import type { Activity, Happenings, ModelDelegate, Outdating, Section } from './terms.js';
import { type Edit, Timing } from './timing.js';
import { Unknowns } from './unknowns.js';
import type { Verdict } from './verdict.js';

/**
 * A form with no DOM. It is told what was read from the page and what the person did, and says which fields' verdicts
 * changed. A method that takes a snapshot throws a `LimitError`, and changes nothing, if the form is too large to read.
 */
export class FormModel {
  readonly serverErrors: ServerErrors;
  readonly #delegate: ModelDelegate;
  readonly #states: FieldStates;
  readonly #map = new FieldMap((field) => this.verdictOf(field).problems.length > 0);
  readonly #reads = new Reads();
  readonly #timing: Timing;
  readonly #lookups: LookupQuestions;
  readonly #judging: Judging;
  readonly #outdated: Outdated;
  readonly #unknowns: Unknowns;
  readonly #counts = { changes: 0, edits: 0, resets: 0 };
  #plan: Plan | undefined;
  /** What was read may no longer hold, so the next change must come with a snapshot. */
  #needsSnapshot = true;
  #carried: CarriedRules[] = [];
  #action: Snapshot['action'];
  /** The fields that went with the last post, and that the person has not touched since. */
  #sent = new Set<Field>();
  /** The fields whose values are no longer those that the page came with, and their groups. */
  readonly #edited = new WeakSet<Field>();

  constructor(delegate: ModelDelegate) {
    const { server, onError } = delegate;
    this.#delegate = delegate;
    this.#states = new FieldStates(delegate.onVerdict);
    this.#timing = new Timing(this.#states, delegate.validateOn);
    this.#lookups = new LookupQuestions(server, onError);
    this.#outdated = new Outdated(this.#states, this.#reads, (field) => this.#questions?.forget(field));
    this.#unknowns = new Unknowns(this.#map, delegate);
    this.serverErrors = new ServerErrors({
      map: this.#map,
      states: this.#states,
      outdated: this.#outdated,
      presses: () => delegate.presses?.() ?? 0,
      onRefusal: () => this.#sent.clear(),
      judge: (fields, cause) => this.#judge(fields, { cause }),
    });
    this.#judging = new Judging({
      map: this.#map,
      states: this.#states,
      reads: this.#reads,
      newRound: () =>
        new Round({
          plan: this.plan,
          map: this.#map,
          labeller: delegate.newLabeller(),
          clashes: delegate.clashFinder?.()?.(this.#map),
          isUnreached: (field) => this.#timing.isUnreached(field),
          waivesConstraints: (field) => !!delegate.waivesConstraints?.(field),
        }),
      restsOnUnknown: (field, reads) => this.#unknowns.areBehind(field, reads),
      questions: () => this.#questions,
      wasEdited: (field) => this.#edited.has(field),
      arrival: () => delegate.arrival?.(),
      timeout: () => server.timeout(),
      onError,
    });
  }

  get plan(): Plan {
    return (this.#plan ??= this.#delegate.compile(this.#carried));
  }

  get data(): Branch {
    return this.#map.data;
  }

  /** In page order, each group before its first member. */
  get fields(): ReadonlySet<Field> {
    return this.#map.fields;
  }

  /** Until something has been judged, a change in the page has nothing to correct. */
  get hasJudged(): boolean {
    return !this.#states.isEmpty;
  }

  /** Whether a value that a script sets would change what is shown: it may cure a field, or empty a form that was sent. */
  get awaitsScripts(): boolean {
    return this.#sent.size > 0 || this.#states.showsProblems;
  }

  /** Gives a function that tells what has happened to the form since now. */
  mark(): () => Happenings {
    const { changes, edits, resets } = this.#counts;
    return () => ({
      isChanged: changes !== this.#counts.changes,
      isEdited: edits !== this.#counts.edits,
      isReset: resets !== this.#counts.resets,
    });
  }

  get namingErrors(): Error[] {
    return this.#unknowns.namingErrors;
  }

  fieldOf(handle: Handle): Field | undefined {
    return this.#map.of(handle);
  }

  /** The field that answers for a path. One with no control is made if need be. */
  fieldFor(path: string): Field {
    return this.#map.fieldFor(path);
  }

  verdictOf(field: Field): Verdict {
    return this.#states.verdictOf(field);
  }

  hasBeenWrong(field: Field): boolean {
    return this.#states.hasBeenWrong(field);
  }

  /** Whether the last snapshot, with the edits since, still says what the form's names mean. */
  get isUpToDate(): boolean {
    return !this.#needsSnapshot;
  }

  /** Whether an edit of this control can come with its own state alone, in place of a snapshot. */
  canReadAlone(handle: Handle): boolean {
    return !this.#needsSnapshot && this.#map.canReadAlone(handle);
  }

  /** The enabled fields, or those wholly inside a section. */
  fieldsIn(section?: Section): Field[] {
    const spokenFor = new Set(section?.paths.map((path) => this.fieldFor(path)));
    const isInside = (field: Field): boolean =>
      isWithoutControl(field) ? spokenFor.has(field) : controlsIn(field).every(({ handle }) => section!.holds(handle));
    return [...this.fields].filter((field) => !field.disabled && (!section || isInside(field)));
  }

  waitsFor(fields: readonly Field[]): Promise<unknown>[] {
    const arrival = this.#delegate.arrival?.();
    return [...this.#judging.waitsFor(fields), ...(arrival ? [arrival] : [])];
  }

  /** Laravel's `validated()`, as the present verdicts have it. */
  validatedData(): Branch {
    return validatedData(this.plan, this.data, (path) => this.#judging.judgementAt(path));
  }

  /** Takes in a change that the page made. */
  read(snapshot: Snapshot): void {
    this.#takeIn(snapshot);
    this.#spareWhatIsTyped(snapshot);
    this.#judge([], { cause: 'page' });
  }

  /** Takes in controls that the page added, unless that needs a snapshot. Tells whether it did. */
  add(reading: Reading): boolean {
    const changes = !this.#needsSnapshot && this.#map.readAdded(reading);
    if (!changes) return false;
    this.#noteChanges(changes);
    this.#judge([], { cause: 'page' });
    return true;
  }

  /** The field is judged if that is due, or if it has been wrong. Until then it has no verdict. */
  edit(edit: Edit, reading: Snapshot | ControlState): void {
    this.#counts.edits++;
    this.serverErrors.settle();
    this.#sent.delete(this.#map.of(edit.handle)!);
    const { edited } = 'entries' in reading ? this.#takeIn(reading) : this.#noteChanges(this.#map.readAlone(reading));
    const field = this.#map.of(edit.handle);
    if (!field) return void this.#judge([], { cause: 'page' });
    let due = this.#timing.edit(field, edit);
    if (!this.#timing.isUnreached(field)) this.#outdated.addReaders(field, ASPECTS.visit);
    if (edit.kind === 'input' || edited.includes(field)) {
      this.#counts.changes++;
      for (const one of lineageOf(field)) this.#edited.add(one);
      this.#outdated.refute(lineageOf(field));
      if (!due.includes(field) && !this.#states.hasBeenWrong(field)) this.#withdraw(field);
    } else due = due.filter((one) => !this.#judging.isCostly(one));
    this.#judge(due, { cause: due.length ? 'leaving' : 'typing' });
  }

  /**
   * Focus went from one control to another, or out of the form. With no snapshot, the form is taken to be as it was last
   * read. Gives the controls that the new verdicts rest on, or nothing if they rest on more than controls.
   */
  leave(handle: Handle | undefined, next: Handle | null, now: Snapshot | Activity): ControlState[] | undefined {
    if ('entries' in now) this.#takeIn(now);
    const field = this.#map.of(handle);
    const left = field ? this.#timing.leave(field, this.#map.of(next)) : [];
    if (field && this.#timing.finish(field)) this.#outdated.addReaders(field, ASPECTS.finishedEdit);
    const staying = this.#map.of(next);
    for (const one of field ? lineageOf(field) : []) {
      if (one === staying || one === staying?.parent) break;
      this.#timing.reach(one);
      this.#outdated.addReaders(one, ASPECTS.visit);
    }
    this.#spareWhatIsTyped(now);
    const due = left.filter((one) => !this.#judging.isCostly(one));
    const judged = this.#judge(due, { cause: 'leaving' });
    // A list reads its rows' number, and a row's values only through rules of their own.
    const reads = judged.flatMap((one) =>
      this.#judging.readsOf(one).filter(({ keys }) => !one.members.length || keys !== one.keys),
    );
    return controlsRead(reads, this.#map);
  }

  /**
   * The person has set many controls at once, as by a paste, or has taken that back. They are judged together, or else
   * are as if untouched. Gives what there is to wait for.
   */
  fill(handles: Handle[], snapshot: Snapshot, { judges }: { judges: boolean }): Promise<unknown>[] {
    this.#counts.edits++;
    this.serverErrors.settle();
    this.#sent.clear();
    this.#takeIn(snapshot);
    const own = new Set(handles.flatMap((handle) => this.#map.of(handle) ?? []));
    const fields = [...new Set([...own].flatMap(lineageOf))];
    for (const field of judges ? fields : []) {
      this.#edited.add(field);
      this.#timing.finish(field);
      this.#timing.reach(field);
      this.#outdated.addReaders(field, ASPECTS.visit);
    }
    if (!judges) for (const field of own) this.#forget(field);
    // The rows say what came of it, so no message is read out.
    const judged = this.#judge(judges ? fields : [], { cause: 'page' });
    this.#questions?.flush();
    return this.waitsFor(judged);
  }

  /**
   * Judges every field, or those of a section. Unless this only repeats an earlier request, what a server said about them
   * goes, and the questions that someone waits for are sent at once.
   */
  judgeAll(
    snapshot: Snapshot,
    { occasion, section, isRepeat }: { occasion: Occasion; section?: Section; isRepeat?: boolean },
  ): void {
    this.#takeIn(snapshot);
    this.#sent.clear();
    for (const field of this.#timing.finishAll()) this.#outdated.addReaders(field, ASPECTS.finishedEdit);
    const fields = this.fieldsIn(section);
    for (const field of fields) {
      if (!isRepeat) this.#states.dropServerErrors(field);
      this.#timing.reach(field);
    }
    this.#judge(fields, { cause: 'submit', occasion, scope: section ? 'these' : 'everything' });
    if (!isRepeat && occasion !== 'filling') this.#questions?.flush();
  }

  /** The form has been posted. If a script changes its values next, that is the start of a new one. */
  noteSent(): void {
    this.#sent = new Set(this.#states.judged());
    this.outdate('stored');
  }

  /** Something outside the form's values has changed. The verdicts follow at the next reading. */
  outdate(what: Outdating): void {
    if (what === 'lookup') this.#lookups.clearCache();
    if (what === 'stored' || what === 'route') for (const one of [this.#lookups, this.#questions]) one?.forget();
    if (what === 'connection') for (const field of this.stopAsking()) this.#outdated.add(field);
    if (what === 'route')
      for (const field of this.#states.judged()) if (!this.serverErrors.has(field)) this.#forget(field);
    if (what === 'definition' || what === 'route') this.#dropPlan();
  }

  /** Stops all waiting, and gives the fields that have lost their turn. */
  stopAsking(): Field[] {
    const pending = this.#states.judged().filter((field) => this.verdictOf(field).state === 'pending');
    for (const field of pending) this.#withdraw(field);
    return pending;
  }

  /** Makes it as if nothing had been judged. */
  reset(): void {
    this.#counts.resets++;
    this.#forgetAll();
    this.outdate('stored');
    // The controls get their default values only after the reset event, so the next edit must come with a snapshot.
    this.#dropPlan();
  }

  get #questions(): Questions | null {
    const others = this.#delegate.questions?.();
    return others === undefined ? this.#lookups : others;
  }

  #dropPlan(): void {
    this.#plan = undefined;
    this.#needsSnapshot = true;
    this.#counts.changes++;
    for (const field of this.#states.judged()) if (!this.#timing.isHalfTyped(field)) this.#outdated.add(field);
  }

  #takeIn(snapshot: Snapshot): Changes {
    const changes = this.#noteChanges(this.#map.read(snapshot, this.plan));
    const carried = carriedRules(this.fields);
    if (JSON.stringify(carried) !== JSON.stringify(this.#carried)) {
      this.#carried = carried;
      this.#dropPlan();
      // Under dotted names, a rule can make a list of what was read as one value.
      if (this.plan.nameStyle === 'dots') this.#noteChanges(this.#map.read(snapshot, this.plan));
    }
    this.#needsSnapshot = false;
    this.#unknowns.read(snapshot, this.plan);
    this.#followRecord(snapshot, changes);

    const typedIn = snapshot.beingEdited?.map((handle) => this.#map.of(handle));
    const isSetByScript = (field: Field): boolean => this.#sent.has(field) && !typedIn?.includes(field);
    if (changes.edited.some(isSetByScript)) for (const field of this.#sent) this.#forget(field);
    return changes;
  }

  /** One form may serve several records, as in a modal. What was said of one is not said of the next. */
  #followRecord({ action }: Snapshot, { edited }: Changes): void {
    const goesElsewhere = action !== this.#action || edited.some(({ path }) => path === '_method');
    const isAnother = goesElsewhere || this.#delegate.isAnotherRecord?.(edited);
    const hasOtherValues = edited.some(({ controls }) => !controls[0]?.hidden);
    this.#action = action;
    // A page that comes with errors may point its form at their record as it opens.
    if (!isAnother || this.serverErrors.areFresh) return;
    if (hasOtherValues || this.#delegate.presses?.()) this.#forgetAll();
  }

  #noteChanges(changes: Changes): Changes {
    const { edited, added, moved, removed } = changes;
    if (Object.values(changes).some((list) => list.length)) this.#counts.changes++;
    for (const field of edited.flatMap(lineageOf)) this.#edited.add(field);
    if (!this.hasJudged) return changes;

    for (const field of [...added, ...moved]) this.#delegate.onMove(field);
    this.serverErrors.sparing(edited, () => this.#outdated.follow(changes));
    for (const field of [...removed, ...moved.filter((one) => one.disabled)]) this.#forget(field);
    if (moved.length) this.serverErrors.followEnabled();
    return changes;
  }

  /** A change in the page is no reason to judge what the person is in the middle of. Its own edit follows. */
  #spareWhatIsTyped({ beingEdited = [], focused }: Activity): void {
    for (const handle of beingEdited) this.#outdated.delete(this.#map.of(handle)!);
    const field = this.#map.of(focused);
    if (field && this.#timing.isHalfTyped(field)) this.#outdated.delete(field);
  }

  #withdraw(field: Field): void {
    this.#outdated.delete(field);
    this.#judging.withdraw(field);
  }

  #forget(field: Field): void {
    this.#withdraw(field);
    this.#timing.forget(field);
    this.#sent.delete(field);
    this.#states.forget(field);
  }

  #forgetAll(): void {
    for (const field of this.#states.judged()) this.#forget(field);
    this.#timing.reset();
  }

  /** Judges these fields, and all that are outdated. Gives them all. */
  #judge(due: readonly Field[], request: Request): Field[] {
    const fields = [...new Set([...due, ...this.#outdated.take()])].filter((field) => !field.disabled);
    if (fields.length || request.scope === 'everything') this.#judging.judge(fields, request);
    return fields;
  }
}
