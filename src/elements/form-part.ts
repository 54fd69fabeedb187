import type { OnMistake } from '../engine/basics/errors.js';
import type { Hooks, Need, Part } from '../loading/part.js';
import type { Server } from '../lookup/server.js';
import type { Field } from '../model/field.js';
import type { FormModel } from '../model/form-model.js';
import type { Questions } from '../model/questions.js';
import type { NewClashFinder } from '../model/round.js';
import type { Notice, Problem } from '../model/verdict.js';
import type { FormReader } from '../page/read/form-reader.js';
import type { FormSource } from '../page/read/form-source.js';
import type { ButtonKind, WayIn } from '../page/submit/ways-in.js';
import type { RulesScope } from './rules-scope.js';
import type { Settings } from './settings.js';

/** A `<validated-form>`, as its parts see it. */
export interface FormAccess {
  host: HTMLElement & Settings;
  model: FormModel;
  server: Server;
  source: FormSource;
  reader: FormReader;
  rulesScope: RulesScope;
  saving: {
    readonly way: WayIn;
    /** Shows the errors with which a server has answered a post. Tells whether focus has gone to them. */
    refuseWith(problems: Problem[]): boolean;
    /** A part's `warnings` may have changed. */
    showWarnings(): void;
  };
}

export interface FormHooks extends Hooks {
  /** Tells of the mistakes in the attributes that the part reads. */
  checkSettings?(onMistake: OnMistake): void;
  /** Whether a dot in a control's name stands between keys, though the author has not said so. */
  hasDotNames?(): boolean;
  /** The element's settings or its language have changed. */
  refresh?(): void;
  /** The form may send more or less than before. */
  onResize?(): void;
  /** Whether a field's verdict would rest on something that the page cannot see. */
  isUnknown?(field: Field, restsOnControls: () => boolean): boolean;
  /** The fields that one input fills, its own first, if this is one of several. They show one message. */
  sharersOf?(field: Field): Field[] | undefined;
  /** Whether these fields' new values mean that the form is now about another record. */
  isAnotherRecord?(edited: Field[]): boolean;
  newClashFinder?: NewClashFinder;
  /** Asks the server in place of the lookups. With `null`, nothing can be asked. */
  questions?(): Questions | null | undefined;
  /** Whether the form lacks values that it should have, and so must not be saved. */
  isIncomplete?(): boolean;
  /** The kind of button that the part has just had judged, if its click has led to this submit. */
  causeOf?(submit: SubmitEvent): ButtonKind | undefined;
  /** The form is about to be sent, by the browser or by a part. */
  beforeSending?(how: { isFetched: boolean }): void;
  /** Whether the form is more than its server can take in. */
  isTooLarge?(): boolean;
  /** What the page is to say of the form, whatever the state of its save. */
  warnings?(): Notice[];
  /** A function that posts the form in the browser's place, if the part is to do so. */
  poster?(): ((form: HTMLFormElement) => void) | undefined;
}

export type FormPart = Part<FormAccess, FormHooks>;

export type FormNeed = Need<FormAccess, FormHooks>;
