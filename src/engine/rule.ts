import type { Check } from '../lookup/protocol.js';
import type { Judgement } from './judgement.js';
import type { Key } from './paths.js';

/**
 * `null` leaves the question to the application's server. A string fails with that message. Checks pass or fail when
 * their lookups are answered.
 */
export type Verdict = boolean | null | string | Check[];

/** A missing value is `undefined`. Only an implicit rule meets that. */
export type Test = (value: unknown, at: Judgement) => Verdict | Promise<Verdict>;

export type Placeholders = Record<string, string | number | undefined>;

/** Another field's path. A number stands for the key at that depth of the path being judged. */
export type Reference = readonly Key[];

/** What a rule can know about its field before any data is seen. */
export interface Scope {
  /** The field's path, with a `*` for each row key. */
  readonly pattern: readonly string[];
  /** The parameters of another rule of this field, if it has that rule. */
  rule(name: string): string[] | undefined;
  /** Whether a rule makes the field a number, so that its size is its value. */
  readonly numeric: boolean;
  /** The field that a parameter names, with each `*` standing for this row's key. */
  resolve(path: string): Reference;
  /** As `resolve`, and declares that the rule reads that field. With `everyRow`, a `*` stays one. */
  read(path: string, everyRow?: boolean): Reference;
  /** Declares that the rule reads the field whose name is this one's with an ending. */
  readBeside(ending: string): Reference;
  /** Declares that the rule looks for this field's value in its other rows. Gives their pattern. */
  readPeers(): readonly string[];
}

export type SizeKind = 'numeric' | 'array' | 'file' | 'string';

export type ParsedRule = [name: string, parameters: string[], rule: Rule];

/** Everything about one rule. Its message is in the catalog, under its name. */
export interface Rule {
  /** Prepares the test, once for a field. A mistake in the parameters is thrown. Marks such as `bail` have none. */
  compile?(parameters: string[], scope: Scope): Test;
  /** The rules that this one is short for, each a name and its parameters. */
  expand?(parameters: string[]): string[][] | undefined;
  /** The least number of parameters. */
  needs?: number;
  /** Its parameters are numbers. */
  numbers?: boolean;
  /** Runs on a missing or blank value. When it fails, the field's later rules are not tried. */
  implicit?: boolean;
  /** Passes every text that is not blank, and so need not be run on one. */
  passesText?: boolean;
  /** Failing drops the field from the data, with no message. */
  excludes?: boolean;
  /** Gives checks for a lookup, and so runs last, only if nothing else failed. */
  asks?: boolean;
  /** May give a promise, or keep the judgement that it is handed. */
  waits?: boolean;
  /** Whether a failure may be due to how the value was typed: in any way, or only by what adds to its length. */
  hints?: 'format' | 'length';
  /** Whether it reads the value as a number or a date, or compares it. Comparing what could not be read says little. */
  role?: 'reads' | 'compares';
  /** Which of a size rule's four messages to use. */
  kind?(at: Judgement): SizeKind;
  /** For a rule that the catalog does not know. */
  message?: string;
  replace?(parameters: string[], at: Judgement, scope: Scope): Placeholders;
}

export type RuleFamily = Record<string, Rule>;
