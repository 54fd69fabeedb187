import type { Field } from '../model/field.js';
import { FormModel } from '../model/form-model.js';
import type { Section } from '../model/terms.js';
import type { Snapshot } from '../model/snapshot.js';
import { judgeWholeForm, type WholeFormRequest } from '../model/whole-form.js';
import { announce, prepareRegion } from '../page/dom/announcer.js';
import { CollectEvent, reportProblem } from '../page/dom/events.js';
import { holds } from '../page/dom/traversal.js';
import { ServerLink } from '../page/network/server-link.js';
import { FormReader } from '../page/read/form-reader.js';
import { FormSource } from '../page/read/form-source.js';
import { newLabeller } from '../page/read/labels.js';
import { listsIn } from '../page/read/sections.js';
import { Display } from '../page/show/display.js';
import { HostLayout } from '../page/show/host-layout.js';
import { mayShowErrors } from '../page/printed/printed-search.js';
import { Submitter } from '../page/submit/submitter.js';
import { FormDefinition } from './form-definition.js';
import { RulesScope } from './rules-scope.js';
import { Saving } from './saving.js';
import { ServerErrorFlow } from './server-error-flow.js';
import { classesOf, linkSettingsOf, type Settings, stopsSave, validateOnOf } from './settings.js';
import { onAbort } from '../page/dom/listening.js';
import { pressCount } from '../page/dom/pointer.js';
import { PrintedErrors } from '../page/printed/printed-errors.js';
import { Slots } from '../page/show/slots.js';
import type { FormAccess, FormHooks } from './form-part.js';
import { JoinedParts } from './joined-parts.js';

/** What a `<validated-form>` can have its core do. */
export interface Wiring {
  model: FormModel;
  definition: FormDefinition;
  display: Display;
  saving: Saving;
  serverErrors: ServerErrorFlow;
  parts: JoinedParts<FormAccess, FormHooks>;
  start(signal: AbortSignal): void;
  /** Brings the model and the display up to the element's settings and the page. */
  refresh(): void;
  /** Judges the form or a section for `validate()`. */
  judge(section: Section | undefined): Field[] | Promise<Field[]>;
  reset(): void;
}

/** Makes the core of one `<validated-form>`, and hands each of its pieces what that needs of the others. */
export function wire(host: HTMLElement & Settings): Wiring {
  const onError = (error: unknown): void => reportProblem(host, error);
  const unobserved = (action: () => void): void => reader.unobserved(action);
  const onResize = (): void => parts.hooks.forEach((part) => part.onResize?.());
  const submitter = new Submitter();
  const source = new FormSource(host, submitter);
  const layout = new HostLayout(host);
  const slots = new Slots();
  const rulesScope = new RulesScope(host, source, submitter, () => model.outdate('route'));
  const checkScope = (): void => rulesScope.check({ isPress: saving.machine.state.name === 'waiting' });
  const server = new ServerLink({ settings: () => linkSettingsOf(host), token: (name) => model.data[name], onError });

  const definition = new FormDefinition(host, {
    isTaken: () => source.isTaken,
    // A part that is on its way may know how to read the names.
    namingErrors: () => (parts.arrival() ? [] : model.namingErrors),
    hasDotNames: () => parts.hooks.some((part) => part.hasDotNames?.()),
    checkSettings: (onMistake) => parts.hooks.forEach((part) => part.checkSettings?.(onMistake)),
    onChange() {
      model.outdate('definition');
      host.requestUpdate();
    },
  });

  const model: FormModel = new FormModel({
    server,
    compile: (carried) => definition.compile(rulesScope.holds ? carried : undefined),
    newLabeller,
    clashFinder: () => parts.hooks.find((part) => part.newClashFinder)?.newClashFinder,
    isAnotherRecord: (edited) => parts.hooks.some((part) => part.isAnotherRecord?.(edited)),
    presses: pressCount,
    validateOn: () => validateOnOf(host),
    waivesConstraints: (field) => rulesScope.waivesConstraints(field, model.plan),
    mayAdd: (key) => !!host.serverAdds && !listsIn(source.scope).some((path) => path.split('.')[0] === key),
    isUnknown: (field, restsOnControls) =>
      rulesScope.trimsOtherwise(field) || parts.hooks.some((part) => part.isUnknown?.(field, restsOnControls)),
    questions: () => parts.hooks.find((part) => part.questions?.() !== undefined)?.questions!(),
    arrival: () => parts.arrival((need) => !!need.holds),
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
      parts.look();
      display.survey(source.scope, additions);
      printed.lookIn(additions ?? [source.scope]);
      layout.restore();
      onResize();
      if (host.isConnected && document.readyState !== 'loading') unobserved(() => prepareRegion(host));
    },
    onMarksChanged(element) {
      const field = model.fieldOf(display.controlMarkedOn(element) ?? element);
      if (field) display.repaint(field);
      // A script may show the answer to its own post in the node that the last error had.
      if (field && model.hasBeenWrong(field)) printed.lookIn([element]);
    },
    mayShowErrors: () => mayShowErrors(source.scope),
    onInput: () => saving.machine.noteInput(),
    onResize,
    onReset: reset,
    onTelling: checkScope,
    onTold() {
      display.flush();
      saving.machine.noteReading();
    },
    onUnreadable: (error) => definition.report(error),
  });

  const printed: PrintedErrors = new PrintedErrors(host, {
    model,
    slots,
    unobserved,
    textOf: (field) => display.textOf(field),
    onFound: (problems) => serverErrors.add(problems, 'page'),
  });

  const display: Display = new Display(host, {
    model,
    slots,
    printed,
    unobserved,
    stopsSubmit: (field) => stopsSave(host, model.verdictOf(field)),
    sharersOf: (field) => parts.hooks.map((part) => part.sharersOf?.(field)).find(Boolean) ?? [field],
    labelOf: (field) => newLabeller()(field),
    classes: () => classesOf(host),
    form: () => source.form,
  });

  const serverErrors: ServerErrorFlow = new ServerErrorFlow(host, {
    model,
    reader,
    display,
    printed,
    cancelSubmit: () => saving.abandon(),
    mayMoveFocus: () => !host.advisory,
  });

  const core = { host, model, server, source, reader, rulesScope };
  const saving: Saving = new Saving(host, {
    ...core,
    display,
    submitter,
    serverErrors,
    judge,
    hooks: () => parts.hooks,
    arrival() {
      parts.look();
      return parts.arrival((need) => need.holds === 'all');
    },
  });

  const parts = new JoinedParts<FormAccess, FormHooks>(host, 'validated-form', { ...core, saving });

  /** A form past the engine's limits is left to the server. */
  function judge(request: WholeFormRequest): Field[] | Promise<Field[]> {
    const giveUp = (error: unknown): Field[] => {
      definition.report(error);
      return [];
    };
    if (host.isConnected) announce(host, '');
    parts.look();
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
    onResize();
    model.reset();
    display.release();
    if (host.isConnected) announce(host, '');
  }

  function refresh(): void {
    layout.measure();
    display.repaintAll();
    reader.sync();
    parts.look();
    saving.refresh();
    for (const part of parts.hooks) part.refresh?.();
  }

  function start(signal: AbortSignal): void {
    definition.start(signal);
    model.outdate('definition');
    reader.start(host, signal);
    saving.start(signal);
    display.start(signal);
    layout.start(signal);
    parts.start(signal, () => {
      model.outdate('definition');
      if (document.readyState !== 'loading') refresh();
    });
    onAbort(signal, () => {
      printed.release();
      model.outdate('connection');
    });
  }

  function judgeForScript(section: Section | undefined): Field[] | Promise<Field[]> {
    checkScope();
    const typingPause = server.debounce();
    return judge({ occasion: 'validating', section, typingPause, isWanted: () => host.isConnected });
  }

  return { model, definition, display, saving, serverErrors, parts, start, refresh, judge: judgeForScript, reset };
}
