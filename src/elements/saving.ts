import type { Field } from '../model/field.js';
import type { FormModel, Part } from '../model/form-model.js';
import { outcomeOf } from '../model/outcome.js';
import type { Notice, Problem } from '../model/verdict.js';
import type { WholeFormRequest } from '../model/whole-form.js';
import type { Control } from '../page/dom/controls.js';
import { InvalidEvent, reportProblem } from '../page/dom/events.js';
import { findAround } from '../page/dom/traversal.js';
import { TokenRenewal } from '../page/network/token-renewal.js';
import { unwrittenEntries } from '../page/read/editors.js';
import { fingerprintsOf } from '../page/read/fingerprints.js';
import type { FormReader } from '../page/read/form-reader.js';
import type { FormSource } from '../page/read/form-source.js';
import { partOnShow } from '../page/read/parts.js';
import type { Display } from '../page/show/display.js';
import { refusalsBeforeOffer } from '../page/submit/blanks.js';
import { ButtonGate } from '../page/submit/button-gate.js';
import { FetchPost } from '../page/submit/fetch-submit.js';
import { watchGestures } from '../page/submit/gestures.js';
import { watchHtmx } from '../page/submit/htmx-gate.js';
import { SaveMachine } from '../page/submit/save-machine.js';
import { mindsEdits, type Press, type SaveState } from '../page/submit/save-state.js';
import { SubmitGate } from '../page/submit/submit-gate.js';
import type { Submitter } from '../page/submit/submitter.js';
import type { WayIn } from '../page/submit/ways-in.js';
import { LimitWatch } from './limit-watch.js';
import type { RulesScope } from './rules-scope.js';
import { SaveDisplay } from './save-display.js';
import type { ServerErrorFlow } from './server-error-flow.js';
import { classesOf, selectorsOf, type Settings, stopsSave } from './settings.js';

export interface SavingParts {
  model: FormModel;
  source: FormSource;
  reader: FormReader;
  display: Display;
  submitter: Submitter;
  serverErrors: ServerErrorFlow;
  rulesScope: RulesScope;
  judge(request: WholeFormRequest): Field[] | Promise<Field[]>;
}

/** Connects a form's save machine to its ways in and out, and to the model and the page. */
export class Saving {
  readonly machine: SaveMachine;
  readonly limits: LimitWatch;
  readonly #host: HTMLElement & Settings;
  readonly #parts: SavingParts;
  readonly #way: WayIn;
  readonly #submits: SubmitGate;
  readonly #buttons: ButtonGate;
  readonly #display: SaveDisplay;
  readonly #tokens: TokenRenewal;
  /** Ends the listening for the person's edits. */
  #watch: AbortController | undefined;

  constructor(host: HTMLElement & Settings, parts: SavingParts) {
    const { model, source, reader, display, submitter, rulesScope } = parts;
    this.#host = host;
    this.#parts = parts;
    this.#tokens = new TokenRenewal(host);
    this.machine = new SaveMachine({
      judge: (press, isWanted) => this.#judge(press, isWanted),
      obstacleIn: (fields) => this.#obstacleIn(fields),
      present: (fields) => this.present(fields),
      patience: (press, fields) => this.#patience(press, fields),
      values: () => fingerprintsOf(source.controls()),
      destination: () => this.#destination(),
      onChange: (state) => this.#follow(state),
    });
    this.limits = new LimitWatch(host, { ...parts, onMeasured: () => this.#onMeasured() });
    this.#display = new SaveDisplay(host, {
      text: (notice) => this.#text(notice),
      warnings: () => this.limits.notices,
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
      unobserved: (action) => reader.unobserved(action),
    });
    this.#way = {
      machine: this.machine,
      submitter,
      form(likely) {
        if (likely !== source.form) source.find();
        return source.form;
      },
      isAdvisory: () => !!host.advisory,
      advise: (part) => this.#advise(part),
      onPass: () => this.#onPass(),
    };
    this.#buttons = new ButtonGate(host, {
      ...this.#way,
      selectors: () => selectorsOf(host),
      scope: () => source.scope,
      partOnShow: () => partOnShow(source.scope, source.controls()),
    });
    this.#submits = new SubmitGate({
      ...this.#way,
      entries: () => [...source.entries(), ...unwrittenEntries(source.controls())],
      meetsConstraints: () => source.meetsConstraints,
      partBeyondGuess: () => rulesScope.partBeyondGuess(),
      causeOf: (event) => this.#buttons.causeOf(event),
      usesFetch: () => host.submit === 'fetch',
      clearsForSending: (how) => this.#clearsForSending(how),
      postByFetch: (form) => this.#postByFetch(form),
    });
  }

  start(root: Node, signal: AbortSignal): void {
    this.#submits.start(root, signal);
    this.#buttons.start(root, signal);
    watchHtmx(this.#way, root, signal);
    window.addEventListener('pageshow', ({ persisted }) => persisted && this.abandon(), { signal });
    signal.addEventListener('abort', () => {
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
    this.limits.measureSoon();
  }

  abandon(): void {
    this.#submits.forget();
    this.machine.abandon();
  }

  reset(): void {
    this.#submits.forget();
    this.machine.reset();
    this.#parts.submitter.press(null, null);
    this.limits.measureSoon();
  }

  /** If any of the fields stands in the way of a save, tells the page and moves focus. */
  present(fields: Field[]): void {
    const { display } = this.#parts;
    const wrong = this.#firstObstacle(fields);
    display.release();
    if (!wrong) return;
    this.#tellPage(fields);
    display.present(wrong);
  }

  #firstObstacle(fields: Iterable<Field>): Field | undefined {
    return [...fields].find((field) => stopsSave(this.#host, this.#parts.model.verdictOf(field)));
  }

  #tellPage(fields: Field[], general: string[] = []): void {
    const outcome = outcomeOf(fields, (field) => this.#parts.model.verdictOf(field));
    if (general.length) outcome.errors[''] = general;
    this.#host.dispatchEvent(new InvalidEvent(outcome));
  }

  #text({ key, values }: Notice): string {
    return this.#parts.model.plan.wording.text(key, values);
  }

  #judge({ part, isStep }: Press, isWanted: () => boolean): Field[] | Promise<Field[]> {
    this.#parts.rulesScope.check({ isPress: true });
    return this.#parts.judge({ occasion: isStep ? 'validating' : 'posting', part, isWanted });
  }

  /** A form in a dialog that has just been closed goes nowhere. The dialog's event comes a little later. */
  #destination(): string {
    const { source, submitter } = this.#parts;
    const { form } = source;
    const isPutAway = !!findAround(form ?? this.#host, 'dialog:not([open])');
    return JSON.stringify([
      isPutAway,
      form && [submitter.setting(form, 'action'), submitter.destination(form)?.method],
    ]);
  }

  /** Nobody waits for these verdicts, so their questions are asked as those of any filling are. */
  #advise(part: Part | undefined): void {
    const { rulesScope, judge, display } = this.#parts;
    rulesScope.check({ isPress: true });
    void judge({ occasion: 'filling', part, isWanted: () => false });
    display.list();
  }

  #obstacleIn(fields: Field[]): 'invalid' | 'unchecked' | undefined {
    const { model, display } = this.#parts;
    display.release();
    if (fields.some((field) => model.verdictOf(field).state === 'invalid')) return 'invalid';
    return this.#firstObstacle(fields) && 'unchecked';
  }

  #patience({ meetsConstraints = false }: Press, fields: Field[]): number {
    if (!this.#host.sendAnyway || this.limits.isOver) return Infinity;
    return refusalsBeforeOffer(fields, (field) => this.#parts.model.verdictOf(field), { meetsConstraints });
  }

  /** The messages are not the server's, which is about to have its say. */
  #sendAnyway(): void {
    const { submitter, model, display } = this.#parts;
    submitter.button?.focus({ preventScroll: true });
    model.reset();
    display.release();
    this.machine.sendAnyway();
  }

  #onPass(): void {
    const { model, reader, serverErrors } = this.#parts;
    model.noteSent();
    reader.spareFocused();
    serverErrors.expectAnswer();
    // Those were about the last post. If a morph brings the same errors back, that must be a change.
    this.#host.removeAttribute('errors');
  }

  #clearsForSending(how: { isFetched: boolean }): boolean {
    const { model, display } = this.#parts;
    this.limits.measure(how);
    if (!this.limits.isOver || this.#host.advisory) {
      // A lookup that ran beside the post could find the very record that it stores.
      model.stopAsking();
      return true;
    }
    const fields = model.fieldsIn();
    const wrong = fields.find((field) => model.serverErrors.has(field));
    this.machine.refuseAsTooLarge();
    this.#tellPage(
      fields,
      this.limits.notices.map((notice) => this.#text(notice)),
    );
    if (wrong) display.present(wrong);
    return false;
  }

  #postByFetch(form: HTMLFormElement): void {
    const { model, reader, source, submitter } = this.#parts;
    const post = new FetchPost(this.#host, {
      tokens: this.#tokens,
      presentFields() {
        reader.sync();
        return model.fields;
      },
      entries: () => source.entries(),
      setting: (name) => submitter.setting(form, name),
      onAnswer: () => model.forgetAnswers(),
      refuseWith: (problems) => this.#refuseWith(problems),
      onError: (error) => reportProblem(this.#host, error),
    });
    void this.machine.send(post);
  }

  #refuseWith(problems: Problem[]): boolean {
    const { serverErrors, display } = this.#parts;
    if (!this.#host.advisory) {
      this.present(serverErrors.replace(problems));
      return true;
    }
    const fields = serverErrors.replace(problems);
    display.list();
    this.#tellPage(fields);
    return false;
  }

  #onMeasured(): void {
    if (!this.limits.isOver) this.machine.noteFitting();
    this.#display.show(this.machine.state);
  }

  #follow(state: SaveState): void {
    this.#display.show(state);
    if (!mindsEdits(state) || !this.#host.isConnected) this.#stopWatching();
    else if (!this.#watch) this.#watchPerson();
  }

  #watchPerson(): void {
    const { source } = this.#parts;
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
