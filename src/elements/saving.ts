import type { Field } from '../model/field.js';
import type { FormModel } from '../model/form-model.js';
import type { Section } from '../model/terms.js';
import { outcomeOf } from '../model/outcome.js';
import type { Notice, Problem } from '../model/verdict.js';
import type { WholeFormRequest } from '../model/whole-form.js';
import type { Control } from '../page/dom/controls.js';
import { InvalidEvent } from '../page/dom/events.js';
import { findAround } from '../page/dom/traversal.js';
import { fingerprintsOf, unwrittenEntries } from '../page/read/fingerprints.js';
import type { FormReader } from '../page/read/form-reader.js';
import type { FormSource } from '../page/read/form-source.js';
import type { Display } from '../page/show/display.js';
import { refusalsBeforeOffer } from '../page/submit/blanks.js';
import { watchGestures } from '../page/submit/gestures.js';
import { SaveMachine } from '../page/submit/save-machine.js';
import { mindsEdits, type Obstacle, type Press, type SaveState } from '../page/submit/save-state.js';
import { SubmitGate } from '../page/submit/submit-gate.js';
import type { Submitter } from '../page/submit/submitter.js';
import type { WayIn } from '../page/submit/ways-in.js';
import type { RulesScope } from './rules-scope.js';
import { SaveDisplay } from './save-display.js';
import type { ServerErrorFlow } from './server-error-flow.js';
import { classesOf, type Settings, stopsSave } from './settings.js';
import { listen, onAbort } from '../page/dom/listening.js';
import type { FormHooks } from './form-part.js';

export interface SavingDelegate {
  model: FormModel;
  source: FormSource;
  reader: FormReader;
  display: Display;
  submitter: Submitter;
  serverErrors: ServerErrorFlow;
  rulesScope: RulesScope;
  hooks(): readonly FormHooks[];
  /** The coming of the parts that every save needs, while any is loading. */
  arrival(): Promise<unknown> | undefined;
  judge(request: WholeFormRequest): Field[] | Promise<Field[]>;
}

/** Connects a form's save machine to its ways in and out, and to the model and the page. */
export class Saving {
  readonly machine: SaveMachine;
  readonly #host: HTMLElement & Settings;
  readonly #delegate: SavingDelegate;
  readonly way: WayIn;
  readonly #submits: SubmitGate;
  readonly #display: SaveDisplay;
  /** Ends the listening for the person's edits. */
  #watch: AbortController | undefined;

  constructor(host: HTMLElement & Settings, delegate: SavingDelegate) {
    const { model, source, reader, display, submitter, rulesScope } = delegate;
    this.#host = host;
    this.#delegate = delegate;
    this.machine = new SaveMachine({
      judge: (press, isWanted) => this.#judge(press, isWanted),
      obstacleIn: (fields) => this.#obstacleIn(fields),
      present: (fields) => this.present(fields),
      patience: (press, fields) => this.#patience(press, fields),
      lacksPart: () =>
        !(source.form && submitter.closesDialog(source.form)) && (!!delegate.arrival() || this.isIncomplete),
      values: () => fingerprintsOf(source.controls()),
      destination: () => this.#destination(),
      onChange: (state) => this.#follow(state),
    });
    this.#display = new SaveDisplay(host, {
      text: (notice) => this.#text(notice),
      warnings: () => this.#warnings,
      form: () => source.form,
      button: () => submitter.button,
      offer: () => {
        const first = this.#firstObstacle(model.fields);
        return {
          className: classesOf(host).button,
          message: first && display.messageOf(first),
          send: () => this.#sendAnyway(),
        };
      },
      change: (action) => display.whenShown(() => reader.unobserved(action)),
    });
    this.way = {
      machine: this.machine,
      submitter,
      form(likely) {
        if (likely !== source.form) source.find();
        return source.form;
      },
      isAdvisory: () => !!host.advisory,
      advise: (section) => this.#advise(section),
      onPass: () => this.#onPass(),
    };
    this.#submits = new SubmitGate({
      ...this.way,
      entries: () => [...source.entries(), ...unwrittenEntries(source.controls())],
      meetsConstraints: () => source.meetsConstraints,
      sectionBeyondGuess: () => rulesScope.sectionBeyondGuess(),
      causeOf: (event) =>
        delegate
          .hooks()
          .map((part) => part.causeOf?.(event))
          .find(Boolean),
      usesFetch: () => !!this.#poster,
      clearsForSending: (how) => this.#clearsForSending(how),
      postByFetch: (form) => this.#poster!(form),
    });
  }

  start(signal: AbortSignal): void {
    this.#submits.start(this.#host, signal);
    listen(window, 'pageshow', (event) => (event as PageTransitionEvent).persisted && this.abandon(), { signal });
    onAbort(signal, () => {
      this.machine.forgetRefusals();
      // A wait outlasts a move of the element, and a post that is under way outlasts its absence.
      queueMicrotask(() => {
        if (this.#host.isConnected) return;
        this.machine.withdraw();
        this.#submits.forget();
        this.#stopWatching();
      });
    });
  }

  /** Says it all again, in the page's present language. */
  refresh(): void {
    this.#follow(this.machine.state);
  }

  abandon(): void {
    this.#submits.forget();
    this.machine.abandon();
  }

  reset(): void {
    this.#submits.forget();
    this.machine.reset();
    this.#delegate.submitter.press(null, null);
  }

  /** If any of the fields stands in the way of a save, tells the page and moves focus, once all messages are shown. */
  present(fields: Field[]): void {
    const { model, display } = this.#delegate;
    const since = model.mark();
    display.release();
    display.whenShown(() => {
      const wrong = this.#firstObstacle(fields);
      if (!wrong) return;
      this.#tellPage(fields);
      if (since().isEdited) display.list();
      else display.present(wrong);
    });
  }

  showWarnings(): void {
    this.#display.show(this.machine.state);
  }

  /** A part that brings some of the form's values could not be loaded. */
  get isIncomplete(): boolean {
    return this.#delegate.hooks().some((part) => part.isIncomplete?.());
  }

  get #isTooLarge(): boolean {
    return this.#delegate.hooks().some((part) => part.isTooLarge?.());
  }

  get #warnings(): Notice[] {
    return this.#delegate.hooks().flatMap((part) => part.warnings?.() ?? []);
  }

  get #poster(): ((form: HTMLFormElement) => void) | undefined {
    return this.#delegate
      .hooks()
      .map((part) => part.poster?.())
      .find(Boolean);
  }

  #firstObstacle(fields: Iterable<Field>): Field | undefined {
    return [...fields].find((field) => stopsSave(this.#host, this.#delegate.model.verdictOf(field)));
  }

  #tellPage(fields: Field[], general: string[] = []): void {
    const outcome = outcomeOf(fields, (field) => this.#delegate.model.verdictOf(field));
    if (general.length) outcome.errors[''] = general;
    this.#host.dispatchEvent(new InvalidEvent(outcome));
  }

  #text({ key, values }: Notice): string {
    return this.#delegate.model.plan.wording.text(key, values);
  }

  #judge({ section, isStep, isExempt }: Press, isWanted: () => boolean): Field[] | Promise<Field[]> {
    if (isExempt) return this.#delegate.arrival()?.then(() => []) ?? [];
    this.#delegate.rulesScope.check({ isPress: true });
    return this.#delegate.judge({ occasion: isStep ? 'validating' : 'posting', section, isWanted });
  }

  /** A form in a dialog that has just been closed goes nowhere. The dialog's event comes a little later. */
  #destination(): string {
    const { source, submitter } = this.#delegate;
    const { form } = source;
    const isPutAway = !!findAround(form ?? this.#host, 'dialog:not([open])');
    return JSON.stringify([
      isPutAway,
      form && [submitter.setting(form, 'action'), submitter.destination(form)?.method],
    ]);
  }

  /** Nobody waits for these verdicts, so their questions are asked as those of any filling are. */
  #advise(section: Section | undefined): void {
    const { rulesScope, judge, display } = this.#delegate;
    rulesScope.check({ isPress: true });
    void judge({ occasion: 'filling', section, isWanted: () => false });
    display.list();
  }

  #obstacleIn(fields: Field[]): Obstacle | undefined {
    const { model, display } = this.#delegate;
    display.release();
    if (this.isIncomplete) return 'incomplete';
    if (fields.some((field) => model.verdictOf(field).state === 'invalid')) return 'invalid';
    return this.#firstObstacle(fields) && 'unchecked';
  }

  #patience({ meetsConstraints = false }: Press, fields: Field[]): number {
    if (!this.#host.sendAnyway || this.#isTooLarge || this.isIncomplete) return Infinity;
    return refusalsBeforeOffer(fields, (field) => this.#delegate.model.verdictOf(field), { meetsConstraints });
  }

  /** The messages are not the server's, which is about to have its say. */
  #sendAnyway(): void {
    const { submitter, model, display } = this.#delegate;
    submitter.button?.focus({ preventScroll: true });
    model.reset();
    display.release();
    this.machine.sendAnyway();
  }

  #onPass(): void {
    const { model, reader, serverErrors } = this.#delegate;
    model.noteSent();
    reader.spareFocused();
    serverErrors.expectAnswer();
    // Those were about the last post. If a morph brings the same errors back, that must be a change.
    this.#host.removeAttribute('errors');
  }

  #clearsForSending(how: { isFetched: boolean }): boolean {
    const { model, display } = this.#delegate;
    for (const part of this.#delegate.hooks()) part.beforeSending?.(how);
    if (!this.#isTooLarge || this.#host.advisory) {
      // A lookup that ran beside the post could find the very record that it stores.
      model.stopAsking();
      return true;
    }
    const fields = model.fieldsIn();
    const wrong = fields.find((field) => model.serverErrors.has(field));
    this.machine.refuseAsTooLarge();
    this.#tellPage(
      fields,
      this.#warnings.map((notice) => this.#text(notice)),
    );
    if (wrong) display.present(wrong);
    return false;
  }

  refuseWith(problems: Problem[]): boolean {
    const { serverErrors, display } = this.#delegate;
    if (!this.#host.advisory) {
      this.present(serverErrors.replace(problems));
      return true;
    }
    const fields = serverErrors.replace(problems);
    display.list();
    this.#tellPage(fields);
    return false;
  }

  #follow(state: SaveState): void {
    this.#display.show(state);
    if (!mindsEdits(state) || !this.#host.isConnected) this.#stopWatching();
    else if (!this.#watch) this.#watchPerson();
  }

  #watchPerson(): void {
    const { source } = this.#delegate;
    const { signal } = (this.#watch = new AbortController());
    watchGestures(this.#host.getRootNode(), (element) => source.owns(element as Control), this.machine, signal);
    const dialog = findAround(source.form ?? this.#host, 'dialog[open]');
    dialog?.addEventListener('close', () => this.machine.withdraw(), { signal });
  }

  #stopWatching(): void {
    this.#watch?.abort();
    this.#watch = undefined;
  }
}
