import type { Key } from '../basics/paths.js';
import type { Branch } from '../basics/tree.js';
import type { Sameness } from '../php/sameness.js';
import type { Check } from './checks.js';

/**
 * `null` leaves the question to the application's server. A string fails with that message. Checks pass or fail when
 * their lookups are answered.
 */
export type Verdict = boolean | null | string | Check[];

/** A missing value is `undefined`. Only an implicit rule meets that. */
export type Test = (value: unknown, at: Subject) => Verdict | Promise<Verdict>;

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
}

/** An IANA name, or a fixed offset in milliseconds. */
export type Zone = string | number;

export type SizeKind = 'numeric' | 'array' | 'file' | 'string';

/** What a rule can know about all the rules of a field. */
export interface FieldFacts extends Pick<Scope, 'rule' | 'numeric'> {
  /** Whether a path with a `*` names it. Laravel then shows its path as it is. */
  readonly wild: boolean;
}

/** What a rule can know about the run that it is part of. */
export interface RunFacts {
  readonly data: Branch;
  readonly zone: Zone;
  /** One reading of the clock, so that every rule has the same "now". */
  readonly now: number;
  /** A server will judge the same again, so what is not sure can be left to it. */
  readonly isInPage: boolean;
  mayHint(): boolean;
  /** Works something out once for the whole run. */
  once<T>(key: unknown, make: () => T): T;
  /** The same, for what can follow a form's edits and so outlast the run. */
  readonly tallies: { of<Own extends Tally>(Kind: TallyKind<Own>): Own };
}

/** Something that a rule has counted in the data. */
export interface Tally {
  /** Takes in a value that was changed in place. */
  replace(keys: readonly Key[], before: unknown, after: unknown): void;
}

export type TallyKind<Own extends Tally> = new (data: unknown) => Own;

/** The field being judged, as its rules see it. */
export interface Subject {
  readonly run: RunFacts;
  readonly keys: readonly Key[];
  readonly path: string;
  readonly value: unknown;
  readonly field: FieldFacts | undefined;
  readonly signal: AbortSignal;
  keysOf(reference: Reference): Key[];
  /** Another field's value. `undefined` means that it is missing. */
  get(reference: Reference): unknown;
  /** Notes that the verdict rests on a field which the rule could not declare beforehand. */
  noteRead(reference: Reference): void;
  /** Whether a blank field may yet be filled in: it has an error of its own, or the person has not reached it. */
  waitsFor(reference: Reference): boolean;
  /** Notes that the verdict rests on whether another row holds this value, and in which way one does. */
  noteTwins(clash: Sameness | undefined): void;
  /** Another field's rules, with those that its conditions choose unless they have to be waited for. */
  rulesOf(reference: Reference): FieldFacts | undefined;
  /** The name that a message has for this field, or for another. */
  label(reference?: Reference): string;
  /** How a message shows a value of this field, or of another. */
  show(value: unknown, reference?: Reference): string;
}

export interface ParsedRule {
  name: string;
  parameters: string[];
  rule: Rule;
}

/** One rule, prepared for one field. */
export interface Step extends ParsedRule {
  scope: Scope;
  test: Test;
}

/** What there is a message for: a step, or a browser's own constraint in the guise of the like rule. */
export type Failure = Pick<Step, 'name' | 'rule'> & Partial<Step>;

/** Everything about one rule. Its message is in the catalog, under its name. */
export interface Rule {
  /** Prepares the test, once for a field. A mistake in the parameters is thrown. Marks such as `bail` have none. */
  compile?(parameters: string[], scope: Scope): Test;
  /** The rules that this one is short for, each a name and its parameters. */
  expand?(parameters: string[]): string[][] | undefined;
  /** The least number of parameters. */
  needs?: number;
  /** How many of its parameters, from the first, are numbers. */
  numbers?: number;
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
  kind?(at: Subject): SizeKind;
  /** Its first parameter names a check, which can have a message of its own: `remote.coupon`. */
  isNamed?: boolean;
  /** Set where it stands for a rule whose part has not come. Since that may relax the field's others, none is run. */
  fetchPart?(): void;
  /** For a rule that the catalog does not know. */
  message?: string;
  replace?(parameters: string[], at: Subject, scope: Scope): Placeholders;
}

export type RuleFamily = Record<string, Rule>;

/** Rules that the engine can do without, and their English messages. */
export interface RulePart {
  rules: RuleFamily;
  messages: Record<string, string | Record<string, string>>;
  /** Reads a definition's `timeZone`. Gives nothing for a text that is none. */
  parseZone?(text: string): Zone | undefined;
}
