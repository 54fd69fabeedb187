import type { Judgement } from '../engine/run/judgement.js';
import type { Ticket } from '../lookup/batcher.js';
import type { Field } from './field.js';
import type { Read } from './reads.js';
import type { Problem } from './verdict.js';

/** What the server found wrong with a field, or null if it could not tell. */
export type Answer = Problem[] | null;

/** Why a field is asked about: as it is filled in, for `validate()`, or just before the form is posted. */
export type Occasion = 'filling' | 'validating' | 'posting';

export interface Asking {
  occasion: Occasion;
  /** The field's value is no longer the one that the page came with. */
  wasEdited: boolean;
}

/** Puts to the server what the browser cannot judge. */
export interface Questions {
  /** The answer if it is known or nothing needs asking, else a ticket for it. */
  ask(field: Field, judgements: readonly Judgement[], asking: Asking): Answer | Ticket<Problem[]>;
  /** What the server's answer about a field can rest on, beside what its rules here read. */
  readsOf(field: Field, answer: Answer | undefined): Read[];
  /** Whether the server has judged a field by all of its own rules, and passed it. */
  hasPassed(field: Field): boolean;
  /** Sends what is waiting, now. */
  flush(): void;
  /** Drops what was heard of a field, where that rests on more than was asked. With no field, it drops every answer. */
  forget(field?: Field): void;
}

export const isTicket = (answer: Answer | Ticket<Problem[]>): answer is Ticket<Problem[]> =>
  !!answer && 'cancel' in answer;
