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
