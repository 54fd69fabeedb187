import type { Field } from '../model/field.js';
import { FormModel, type Part } from '../model/form-model.js';
import type { Snapshot } from '../model/snapshot.js';
import { judgeWholeForm, type WholeFormRequest } from '../model/whole-form.js';
import { announce, prepareRegion } from '../page/dom/announcer.js';
import { CollectEvent, reportProblem } from '../page/dom/events.js';
import { isLivewireForm, spareLivewireMorphs } from '../page/dom/livewire.js';
import { attributeOf, holds } from '../page/dom/traversal.js';
import { ServerLink } from '../page/network/server-link.js';
import { FormReader } from '../page/read/form-reader.js';
import { FormSource } from '../page/read/form-source.js';
import { newLabeller } from '../page/read/labels.js';
import { listsIn } from '../page/read/parts.js';
import { Display } from '../page/show/display.js';
import { HostLayout } from '../page/show/host-layout.js';
import { mayShowErrors } from '../page/show/printed-search.js';
import { Submitter } from '../page/submit/submitter.js';
import { FormDefinition } from './form-definition.js';
import { RulesScope } from './rules-scope.js';
import { Saving } from './saving.js';
import { ServerErrorFlow } from './server-error-flow.js';
import { classesOf, linkSettingsOf, type Settings, stopsSave, validateOnOf } from './settings.js';

/** What a `<validated-form>` can have its parts do. */
export interface Wiring {
  model: FormModel;
  /** The first mistake in the markup. */
  mistake(): unknown;
  start(signal: AbortSignal): void;
  /** Brings the model and the display up to the element's settings and the page. */
  refresh(): void;
  /** Judges the form or a part for `validate()`. */
  judge(part: Part | undefined): Field[] | Promise<Field[]>;
  /** If any of the fields stands in the way of a submit, tells the page and moves focus. */
  present(fields: Field[]): void;
  /** Puts all verdicts on the page now. */
  show(): void;
  serverErrors: ServerErrorFlow;
  reset(): void;
}

/** Makes the parts behind one `<validated-form>`, and hands each the few functions that it needs of the others. */
export function wire(host: HTMLElement & Settings): Wiring {
  const onError = (error: unknown): void => reportProblem(host, error);
  const submitter = new Submitter();
  const source = new FormSource(host, submitter);
  const layout = new HostLayout(host);
  const rulesScope = new RulesScope(host, source, submitter, () => model.changeRules());
  const checkScope = (): void => rulesScope.check({ isPress: saving.machine.state.name === 'waiting' });

  const definition = new FormDefinition(host, {
    isTaken: () => source.isTaken,
    namingErrors: () => model.namingErrors,
    onChange() {
      model.dropPlan();
      host.requestUpdate();
    },
  });

  const model: FormModel = new FormModel({
    compile: (carried) => definition.compile(rulesScope.holds ? carried : undefined),
    newLabeller,
    validateOn: () => validateOnOf(host),
    waivesConstraints: (field) => rulesScope.waivesConstraints(field, model.plan),
    sendsMore: () => isLivewireForm(source.form),
    mayAdd: (key) => !!host.serverAdds && !listsIn(source.scope).some((path) => path.split('.')[0] === key),
    server: new ServerLink({
      settings: () => ({ ...linkSettingsOf(host), ...(!rulesScope.holds && { precognition: false }) }),
      entries: () => source.entries(),
      method: () => source.form && attributeOf(source.form, 'method'),
      token: (name) => model.data[name],
      onError,
    }),
    onVerdict(field, cause) {
      display.update(field, cause);
      reader.watchValues();
    },
    onMove: (field) => display.repaint(field),
    onError,
  });

  const reader: FormReader = new FormReader(source, {
    model,
    onRestructure(additions) {
      display.survey(source.scope, additions);
      serverErrors.lookForPrinted();
      layout.restore();
      saving.limits.measureSoon();
      if (host.isConnected && document.readyState !== 'loading') reader.unobserved(() => prepareRegion(host));
    },
    onMarksChanged(element) {
      const field = model.fieldOf(display.controlMarkedOn(element) ?? element);
      if (field) display.repaint(field);
      // A script may show the answer to its own post in the node that the last error had.
      if (!field || !model.hasBeenWrong(field)) return;
      display.noteMarked(element);
      serverErrors.lookForPrinted();
    },
    mayShowErrors: () => mayShowErrors(source.scope),
    onInput: () => saving.machine.noteInput(),
    onResize: () => saving.limits.measureSoon(),
    onReset: reset,
    onTelling: checkScope,
    onTold() {
      display.flush();
      saving.machine.noteReading();
    },
    onUnreadable: (error) => definition.report(error),
  });

  const display: Display = new Display(host, {
    fields: () => model.fields,
    verdictOf: (field) => model.verdictOf(field),
    hasBeenWrong: (field) => model.hasBeenWrong(field),
    hasServerErrors: (field) => model.serverErrors.has(field),
    fieldOf: (control) => model.fieldOf(control),
    fieldFor: (path) => model.fieldFor(path),
    onUnprinted: (field) => serverErrors.noteUnprinted(field),
    stopsSubmit: (field) => stopsSave(host, model.verdictOf(field)),
    wording: () => model.plan.wording,
    classes: () => classesOf(host),
    form: () => source.form,
    unobserved: (action) => reader.unobserved(action),
  });

  const serverErrors: ServerErrorFlow = new ServerErrorFlow(host, {
    model,
    reader,
    display,
    cancelSubmit: () => saving.abandon(),
    mayMoveFocus: () => !host.advisory,
  });

  const saving: Saving = new Saving(host, {
    model,
    source,
    reader,
    display,
    submitter,
    serverErrors,
    rulesScope,
    judge,
  });

  /** A form past the engine's limits is left to the server. */
  function judge(request: WholeFormRequest): Field[] | Promise<Field[]> {
    const giveUp = (error: unknown): Field[] => {
      definition.report(error);
      return [];
    };
    if (host.isConnected) announce(host, '');
    const tellPage = (): boolean =>
      EventTarget.prototype.dispatchEvent.call(
        source.form && holds(host, source.form) ? source.form : host,
        new CollectEvent(),
      );
    const takeSnapshot = (): Snapshot => {
      // Mere advice must not have an editor write its control, which would change what is posted.
      if (request.occasion !== 'filling') reader.collect(tellPage);
      return reader.snapshot();
    };
    try {
      const outcome = judgeWholeForm(model, takeSnapshot, request);
      definition.report();
      return outcome instanceof Promise ? outcome.catch(giveUp) : outcome;
    } catch (error) {
      return giveUp(error);
    }
  }

  function reset(): void {
    reader.spareFocused();
    saving.reset();
    model.reset();
    display.release();
    if (host.isConnected) announce(host, '');
  }

  return {
    model,
    mistake: () => definition.mistake,
    start(signal) {
      const root = host.getRootNode();
      definition.start(signal);
      model.dropPlan();
      reader.start(root, signal);
      saving.start(root, signal);
      display.start(signal);
      layout.start(signal);
      spareLivewireMorphs();
      signal.addEventListener('abort', () => model.suspend());
      // Turbo keeps a copy of the page, in which the errors of one post would come back at each visit.
      const beforeCopy = (): void => {
        host.removeAttribute('errors');
        saving.machine.forgetRefusals();
      };
      document.addEventListener('turbo:before-cache', beforeCopy, { signal });
    },
    refresh() {
      layout.measure();
      display.repaintAll();
      reader.sync();
      saving.refresh();
    },
    judge(part) {
      checkScope();
      return judge({ occasion: 'validating', part, outlastsEdits: true, isWanted: () => host.isConnected });
    },
    present: (fields) => saving.present(fields),
    show: () => display.release(),
    serverErrors,
    reset,
  };
}
