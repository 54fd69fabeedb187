// The terms in which the page and the model speak to each other.
import type { Plan } from '../engine/plan/plan.js';
import type { Server } from '../lookup/server.js';
import type { CarriedRules } from './carried-rules.js';
import type { Field } from './field.js';
import type { Questions } from './questions.js';
import type { Labeller, NewClashFinder } from './round.js';
import type { Handle, Snapshot } from './snapshot.js';
import type { ValidateOn } from './timing.js';
import type { UnknownsDelegate } from './unknowns.js';
import type { Cause } from './verdict.js';

export interface ModelDelegate extends UnknownsDelegate {
  /** Must not throw. */
  compile(carried: CarriedRules[]): Plan;
  /** Called for each run of the engine, since the page may have changed. */
  newLabeller(): Labeller;
  /** The part that has `distinct` brings it. */
  clashFinder?(): NewClashFinder | undefined;
  isAnotherRecord?(edited: Field[]): boolean;
  validateOn(): ValidateOn;
  /** Whether the browser's own constraints say nothing about a field. */
  waivesConstraints?(field: Field): boolean;
  server: Server;
  /** What asks the server in place of the lookups. With `null`, nothing can be asked. */
  questions?(): Questions | null | undefined;
  /** The coming of the parts that verdicts may rest on, while any is loading. */
  arrival?(): Promise<unknown> | undefined;
  /** How often the person has pressed a key or a pointer, anywhere. */
  presses?(): number;
  onVerdict(field: Field, cause: Cause): void;
  /** The field is new, or has another path or other controls. */
  onMove(field: Field): void;
  onError(error: unknown): void;
}

/** Where the person is at work. */
export type Activity = Pick<Snapshot, 'beingEdited' | 'focused'>;

/** A section of a form, such as a wizard's step. */
export interface Section {
  holds(handle: Handle): boolean;
  /** The paths that it speaks for even if they have no control. */
  paths: string[];
}

export interface Happenings {
  /** Anything that a verdict could rest on is other than it was. */
  isChanged: boolean;
  /** The person has edited the form. */
  isEdited: boolean;
  isReset: boolean;
}

export type Outdating =
  /** The rules, the language or the parts. */
  | 'definition'
  /** Where the form goes, and so its rules. Only what a server has said still stands. */
  | 'route'
  /** What the server stores, or which server it is. Its answers are dropped. */
  | 'stored'
  /** The function that asks the server. The verdicts stand, but a save asks anew. */
  | 'lookup'
  /** The element has left the page. What was waiting is judged again when it is back. */
  | 'connection';
