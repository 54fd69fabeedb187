import type { Field } from '../../model/field.js';
import type { Validity } from '../../model/verdict.js';

/** What is, or is to be, on the page for a field. */
export interface Look {
  state: Validity | undefined;
  text: string;
  /** Where the text is a server's: that server's own wording, which the page may have printed too. */
  serversText?: string;
}

/** How the page's own drawing serves a field's present verdict. */
export interface PrintedLook {
  /** The nodes that show its message. */
  shown: HTMLElement[];
  /** What is left for a message of ours to say. */
  rest: string;
  /** Where that message takes the printed one's place. */
  place: Element | undefined;
}

/** The errors that the page has printed by itself, as they take part in the painting. */
export interface PagesMessages {
  /** The fields that have some. */
  readonly fields: Field[];
  /** How they serve a field that is to look so. It changes nothing on the page. */
  study(field: Field, look: Look): PrintedLook | undefined;
  /** Call it after our own marks are set. */
  apply(field: Field, shown: HTMLElement[], options: { isInvalid: boolean }): void;
}
