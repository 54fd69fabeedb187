import type { Field } from '../model/field.js';
import { FormModel } from '../model/form-model.js';
import { outcomeOf } from '../model/outcome.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Problem } from '../model/verdict.js';
import { judgeWholeForm, type WholeFormRequest } from '../model/whole-form.js';
import { announce, prepareRegion } from '../page/dom/announcer.js';
import { CollectEvent, InvalidEvent, reportProblem } from '../page/dom/events.js';
import { attributeOf, holds } from '../page/dom/traversal.js';
import { ServerLink } from '../page/network/server-link.js';
import { unwrittenEntries } from '../page/read/editors.js';
import { FormReader } from '../page/read/form-reader.js';
import { FormSource } from '../page/read/form-source.js';
import { newLabeller } from '../page/read/labels.js';
import { Display } from '../page/show/display.js';
import { submitByFetch } from '../page/submit/fetch-submit.js';
import { SubmitGate } from '../page/submit/submit-gate.js';
import { Submitter } from '../page/submit/submitter.js';
import { ErrorsProperty } from './errors-property.js';
import { FormDefinition } from './form-definition.js';
import { classesOf, linkSettingsOf, type Settings, validateOnOf } from './settings.js';

/** What a `<validated-form>` can have its parts do. */
export interface Wiring {
  model: FormModel;
  /** The first mistake in the markup. */
  mistake(): unknown;
  start(signal: AbortSignal): void;
  /** Brings the model and the display up to the element's settings and the page. */
  refresh(): void;
  judge(request: WholeFormRequest): Field[] | Promise<Field[]>;
  /** If any of the fields stands in the way of a submit, tells the page, moves focus, and gives true. */
  refuse(fields: Field[]): boolean;
  /** Puts all verdicts on the page now. */
  show(): void;
  showServerErrors(problems: Problem[], options: { focus: boolean }): void;
  assignErrors(problems: Problem[]): void;
  /** The next `errors` are a server's answer, even if they equal the last. */
  expectErrors(): void;
  reset(): void;
}

/** Makes the parts behind one `<validated-form>`, and hands each the few functions that it needs of the others. */
export function wire(host: HTMLElement & Settings): Wiring {
  const onError = (error: unknown): void => reportProblem(host, error);
  const submitter = new Submitter();
  const source = new FormSource(host, submitter);
  const entries = (): ReturnType<FormSource['entries']> => source.entries();

  const definition = new FormDefinition(host, {
    isTaken: () => source.isTaken,
    namingErrors: () => model.namingErrors,
    onChange() {
      model.dropPlan();
      host.requestUpdate();
    },
  });

  const model: FormModel = new FormModel({
    compile: (carried) => definition.compile(carried),
    newLabeller,
    validateOn: () => validateOnOf(host),
    server: new ServerLink({
      settings: () => linkSettingsOf(host),
      entries,
      method: () => source.form && attributeOf(source.form, 'method'),
      token: () => model.data._token,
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
      if (host.isConnected && document.readyState !== 'loading') reader.unobserved(() => prepareRegion(host));
    },
    onMarksChanged(element) {
      const field = model.fieldOf(display.controlMarkedOn(element) ?? element);
      if (field) display.repaint(field);
    },
    onReset: reset,
    onTold: () => display.flush(),
    onUnreadable: (error) => definition.report(error),
  });

  const display: Display = new Display(host, {
    fields: () => model.fields,
    verdictOf: (field) => model.verdictOf(field),
    hasBeenWrong: (field) => model.hasBeenWrong(field),
    stopsSubmit,
    wording: () => model.plan.wording,
    classes: () => classesOf(host),
    form: () => source.form,
    unobserved: (action) => reader.unobserved(action),
  });

  const gate = new SubmitGate(host, submitter, {
    form(likely) {
      if (likely !== source.form) source.find();
      return source.form;
    },
    entries: () => [...entries(), ...unwrittenEntries(source.controls())],
    judge: (isWanted) => judge({ occasion: 'posting', isWanted }),
    refuse,
    onPass() {
      model.noteSent();
      reader.spareFocused();
      expectErrors();
      // Those were about the last post. If a morph brings the same errors back, that must be a change.
      host.removeAttribute('errors');
    },
    usesFetch: () => host.submit === 'fetch',
    postByFetch: (form, isWanted) =>
      submitByFetch(host, {
        presentFields() {
          reader.sync();
          return model.fields;
        },
        entries,
        setting: (name) => submitter.setting(form, name),
        text: (key) => model.plan.wording.text(key),
        onAnswer: () => model.forgetAnswers(),
        refuseWith: (problems) => refuse(setServerErrors(problems)),
        onError,
        isWanted,
      }),
  });

  const errorsProperty = new ErrorsProperty({
    show: showServerErrors,
    keepOnly: (problems) => model.keepServerErrors(problems),
  });

  function setServerErrors(problems: Problem[]): Field[] {
    setTimeout(() => {
      if (problems.length && host.isConnected) reader.sync();
      model.settleServerErrors();
    });
    return model.setServerErrors(problems);
  }

  function expectErrors(): void {
    const { edits } = model;
    errorsProperty.expectAnswer(() => model.edits > edits);
  }

  function showServerErrors(problems: Problem[], { focus }: { focus: boolean }): void {
    reader.sync();
    const [first] = setServerErrors(problems);
    display.release();
    if (!first || !focus) return;
    gate.cancel();
    display.present(first);
  }

  function stopsSubmit(field: Field): boolean {
    const { state } = model.verdictOf(field);
    return state === 'invalid' || (state === 'unchecked' && host.lookupFailure === 'block');
  }

  /** A form past the engine's limits is left to the server. */
  function judge(request: WholeFormRequest): Field[] | Promise<Field[]> {
    const giveUp = (error: unknown): Field[] => {
      definition.report(error);
      return [];
    };
    if (host.isConnected) announce(host, '');
    const takeSnapshot = (): Snapshot => {
      reader.collect(() =>
        EventTarget.prototype.dispatchEvent.call(
          source.form && holds(host, source.form) ? source.form : host,
          new CollectEvent(),
        ),
      );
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

  function refuse(fields: Field[]): boolean {
    const wrong = fields.find(stopsSubmit);
    display.release();
    if (!wrong) return false;
    host.dispatchEvent(new InvalidEvent(outcomeOf(fields, (field) => model.verdictOf(field))));
    display.present(wrong);
    return true;
  }

  function reset(): void {
    reader.spareFocused();
    gate.cancel();
    submitter.press(null, null);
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
      gate.start(root, signal);
      display.start(signal);
      signal.addEventListener('abort', () => model.suspend());
      // Turbo keeps a copy of the page, in which the errors of one post would come back at each visit.
      document.addEventListener('turbo:before-cache', () => host.removeAttribute('errors'), { signal });
    },
    refresh() {
      display.repaintAll();
      reader.sync();
    },
    judge,
    refuse,
    show: () => display.release(),
    showServerErrors,
    assignErrors: (problems) => errorsProperty.assign(problems),
    expectErrors,
    reset,
  };
}
