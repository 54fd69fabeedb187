/** A mistake in a definition. The message names the field and the rule. */
export class DefinitionError extends Error {
  override name = 'DefinitionError';
}

/** Input past one of the engine's limits. */
export class LimitError extends Error {
  override name = 'LimitError';
}

/** A rule or hook of the application's threw. What it threw is the `cause`. */
export class RuleError extends Error {
  override name = 'RuleError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Takes a mistake in a definition. The engine's own throws it; a page's notes it, and goes on without the faulty part. */
export type OnMistake = (error: unknown) => void;

export const throwMistake: OnMistake = (error) => {
  throw error;
};

/** What `action` gives, or nothing if it throws and `onMistake` lets that pass. */
export function tolerating<T>(onMistake: OnMistake, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    onMistake(error);
    return undefined;
  }
}
