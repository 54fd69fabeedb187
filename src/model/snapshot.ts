import type { Placeholders, SizeKind } from '../engine/definition/rule.js';

/** A control, to the model: something to tell apart from others, and to hand back to the page. */
export type Handle = object;

/** `asBoolean` is what the rules see, where a script sends the form and has true and false to send. */
export type Entry = [name: string, value: FormDataEntryValue, asBoolean?: boolean];

/** One of the browser's own constraints that a control breaks, told as the rule that is most like it. */
export interface BrokenConstraint {
  rule: string;
  values?: Placeholders;
  kind?: SizeKind;
  /** The page's own message, from `setCustomValidity`. */
  message?: string;
  /** A sentence to add to the rule's message. */
  advice?: string;
  /** The control holds something that it cannot read, and sends a blank for it. */
  isUnreadable?: boolean;
}

/** One control, as it was when it was read. */
export interface ControlState {
  handle: Handle;
  /** Empty for a control with no name. It sends nothing, but has its constraints. */
  name: string;
  /** `text` is any control whose `value` is all that it sends. A `list` sends any number of values. */
  kind: 'text' | 'checkbox' | 'radio' | 'file' | 'list' | 'other';
  /** Whether it takes several files. */
  multiple?: boolean;
  /** A person cannot see it. */
  hidden: boolean;
  enabled: boolean;
  /** What a `text` control sends. */
  text?: string;
  /** How many entries it sends while it is enabled: 1 unless given. An item of a list needs this to find its index. */
  sends?: number;
  /** A widget may write another value into it when the form is submitted, and which is not known. */
  isBehindEditor?: boolean;
  /** For a control with no name: the path that a framework's attribute, or its id, suggests. */
  boundTo?: string;
  broken?: BrokenConstraint;
  /** Its `data-rules`. */
  rules?: string;
}

/** Some controls in page order, and what they would send. */
export interface Reading {
  controls: ControlState[];
  entries: Entry[];
}

/** The whole form at one moment. */
export interface Snapshot extends Reading {
  /** The form's own address. */
  action?: string | null;
  /** The controls whose latest input has yet to be told as an edit. */
  beingEdited?: Handle[];
  focused?: Handle;
  /** Whether a control left the page as in a morph, so that one which takes its place may have its state. */
  wasRedrawn?(handle: Handle): boolean;
}
