import { addAllRules } from '../parts/all-rules.js';
import { askOnceEach, type Check } from './definition/checks.js';
import { unlessAborted } from './basics/waiting.js';
import { flatEntries } from './flat-entries.js';
import { readEntries } from './form-tree.js';
import type { InferData } from './infer.js';
import { Plan } from './plan/plan.js';
import { Run } from './run/run.js';
import { type StandardProps, standardProps } from './standard-schema.js';
import { isBranch } from './basics/tree.js';
import type { ValidationResult, ValidatorOptions } from './definition/types.js';
import { validatedData } from './run/validated-data.js';

export interface ValidateOptions {
  signal?: AbortSignal;
  /**
   * Treat null in plain data as a form field left blank. `FormData` and `URLSearchParams` always are. Under
   * `formEntries`, giving it says that the input is plain data.
   */
  form?: boolean;
}

export interface Validator<Data = Record<string, unknown>> {
  /** Judges plain data as it is, or form entries as Laravel reads them. Rejects if a rule throws or past a limit. */
  validate(input: unknown, options?: ValidateOptions): Promise<ValidationResult<Data>>;
  /** The same, where no rule has to wait. Throws if one does. */
  validateSync(input: unknown, options?: ValidateOptions): ValidationResult<Data>;
  readonly '~standard': StandardProps<Data>;
}

/** By shape, since `FormData` may come from another realm or from a framework. */
const isEntries = (input: unknown): input is Iterable<[string, FormDataEntryValue]> =>
  typeof (input as FormData | undefined)?.getAll === 'function';

function start(plan: Plan, input: unknown, { signal, form, isFlat }: ValidateOptions & { isFlat: boolean }): Run {
  signal?.throwIfAborted();
  const entries = isEntries(input) ? input : isFlat && isBranch(input) && flatEntries(input);
  const data = entries ? readEntries(entries, plan) : input;
  if (!isBranch(data)) throw new TypeError('The input must be an object, FormData or URLSearchParams.');
  const run = new Run(plan, data, { signal, form: !!entries || form });
  run.judgeAll();
  return run;
}

/** Throws what a rule threw. Otherwise gives every check that the run is waiting on. */
function checksOf(run: Run): Check[] {
  const checks: Check[] = [];
  for (const { fault, lookups } of run.judgements) {
    if (fault) throw fault;
    for (const { check } of lookups) checks.push(check);
  }
  return checks;
}

/** Hands each field its verdicts. Gives the paths that are left undecided. */
function answer(run: Run, verdicts: (boolean | null)[]): string[] {
  const unchecked: string[] = [];
  let next = 0;
  for (const judgement of run.judgements) {
    if (judgement.errors.length) continue;
    const decided = judgement.answer(verdicts.slice(next, (next += judgement.lookups.length)));
    if ((!decided || judgement.deferred) && !judgement.errors.length) unchecked.push(judgement.path);
  }
  return unchecked;
}

function resultOf(run: Run, unchecked: string[]): ValidationResult {
  const { plan, data } = run.context;
  const errors = run.errors();
  return unchecked.length || run.judgements.some((judgement) => judgement.errors.length)
    ? { valid: false, errors, unchecked }
    : { valid: true, errors, unchecked, data: validatedData(plan, data, (path) => run.at(path)) };
}

/** Compiles a definition, once. A mistake in it is thrown as a `DefinitionError`. */
export function createValidator<const Options extends ValidatorOptions>(
  options: Options,
): Validator<InferData<Options>>;
export function createValidator(options: ValidatorOptions): Validator {
  addAllRules();
  const plan = new Plan(options);
  const { lookup, onLookupError, formEntries } = options;

  async function ask(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]> {
    try {
      if (!lookup) throw new Error('The definition has a lookup rule, and the validator has no "lookup".');
      return await askOnceEach(lookup, checks, signal);
    } catch (error) {
      if (!signal.aborted) onLookupError?.(error);
      return checks.map(() => null);
    }
  }

  /** Gives a promise only if something has to be waited for. With `wait` off, that is an error. */
  function judge(input: unknown, given: ValidateOptions, wait: boolean): ValidationResult | Promise<ValidationResult> {
    const run = start(plan, input, { ...given, isFlat: !!formEntries && given.form === undefined });
    const then = <T, R>(what: string, value: T | Promise<T>, next: (value: T) => R | Promise<R>): R | Promise<R> => {
      if (!(value instanceof Promise)) return next(value);
      if (wait) return unlessAborted(value, given.signal).then(next);
      value.catch(() => {});
      throw new Error(`validateSync() met ${what}, which has to be waited for. Use validate().`);
    };
    return then('an async or file rule', run.settled(), () => {
      const checks = checksOf(run);
      const verdicts = checks.length ? (wait ? ask(checks, run.context.signal) : Promise.resolve([])) : [];
      return then('a lookup rule', verdicts, (ready) => {
        const unchecked = answer(run, ready);
        return then('an async hook', run.callHooks(), () => resultOf(run, unchecked));
      });
    });
  }

  return {
    validate: async (input, given = {}) => judge(input, given, true),
    validateSync: (input, given = {}) => judge(input, given, false) as ValidationResult,
    '~standard': standardProps((input) => judge(input, {}, true), plan.wording),
  };
}
