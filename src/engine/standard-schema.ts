import { LimitError } from './basics/errors.js';
import type { Wording } from './messages/wording.js';
import { isBranch } from './basics/tree.js';
import type { ValidationResult } from './definition/types.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (string | number)[];
}

type Outcome<Data> = { readonly value: Data; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Version 1 of the Standard Schema interface. */
export interface StandardProps<Data> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => Outcome<Data> | Promise<Outcome<Data>>;
  readonly types?: { readonly input: unknown; readonly output: Data };
}

const issueAt = (path: string, message: string): Issue => ({
  message,
  path: path.split('.').map((key) => (/^(?:0|[1-9]\d{0,14})$/.test(key) ? +key : key)),
});

function refuseIfTooLarge(error: unknown): { issues: Issue[] } {
  if (error instanceof LimitError) return { issues: [{ message: error.message }] };
  throw error;
}

export function standardProps<Data>(
  judge: (input: unknown) => ValidationResult<Data> | Promise<ValidationResult<Data>>,
  wording: Wording,
): StandardProps<Data> {
  const toOutcome = (result: ValidationResult<Data>): Outcome<Data> => {
    if (result.valid) return { value: result.data };
    const failed = Object.entries(result.errors).flatMap(([path, messages]) =>
      messages.map((text) => issueAt(path, text)),
    );
    const unchecked = result.unchecked.map((path) =>
      issueAt(path, wording.text('form.unchecked', { attribute: path })),
    );
    return { issues: [...failed, ...unchecked] };
  };
  return {
    version: 1,
    vendor: 'validated-form-kit',
    validate(input) {
      if (!isBranch(input)) return { issues: [{ message: 'The input must be an object.' }] };
      try {
        const result = judge(input);
        return result instanceof Promise ? result.then(toOutcome, refuseIfTooLarge) : toOutcome(result);
      } catch (error) {
        return refuseIfTooLarge(error);
      }
    },
  };
}
