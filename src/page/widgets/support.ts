import type { Entry } from '../../model/snapshot.js';
import { asSent, type Control } from '../dom/controls.js';
import type { StandIn } from './widget.js';

export type PostedValue = FormDataEntryValue | boolean;

export interface Posted {
  /** `held` is just what the control would send now. Of an `unknown` one, only the server can be the judge. */
  kind: 'held' | 'changed' | 'unknown';
  values: PostedValue[];
}

/** All that the core asks about widgets. */
export interface WidgetSupport {
  /** The widget that a person uses in a control's place. */
  standInOf(control: Control): StandIn | undefined;
  /** The same, if the control's adapter names it. */
  declaredStandInOf(control: Control): StandIn | undefined;
  /** The control whose widget an element is part of. `named` are the form's named controls, in page order. */
  controlBehind(element: Element, named: Control[]): Control | undefined;
  /** Whether a control with no name only carries the marks of another. */
  isOnlyPart(control: Control, named: Control[]): boolean;
  /** What a control's adapter says that it will post. */
  postedBy(control: Control): Posted | undefined;
  /** Whether only the server will see what a control posts. */
  isUnknown(control: Control, posted: Posted | undefined, standIn: StandIn | undefined): boolean;
  /** A form's entries, with what widgets will post in place of what their controls hold. */
  withPostedValues(entries: Entry[], controls: Control[]): Entry[];
  /** A text that changes whenever a control's editor is typed into. */
  editorContent(control: Control): string;
  /** Has editors write their controls, before a form is judged. `tellPage` lets the page do so for others. */
  collectFromEditors(controls: Control[], tellPage: () => void): void;
  /** The page's listeners are about to hear of a submit. */
  noteSubmit(submit: Event, controls: Control[]): void;
}

/** The answers for a page with no widgets. A part puts its own in their place. */
export const widgets: WidgetSupport = {
  standInOf: () => undefined,
  declaredStandInOf: () => undefined,
  controlBehind: () => undefined,
  isOnlyPart: () => false,
  postedBy: () => undefined,
  isUnknown: () => false,
  withPostedValues: (entries) => entries,
  editorContent: () => '',
  collectFromEditors: (_, tellPage) => tellPage(),
  noteSubmit() {},
};

/** The widget of a control that could be behind an editor. */
export const editorOf = (control: Control): StandIn | undefined =>
  control.type === 'textarea' || control.type === 'hidden' ? widgets.standInOf(control) : undefined;

export const toEntry = (name: string, value: PostedValue): Entry =>
  typeof value === 'boolean' ? [name, `${+value}`, value] : [name, asSent(value)];
