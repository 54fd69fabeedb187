import type { Check } from '../engine/definition/checks.js';

/** What a form puts its questions to. Each member is read when it is needed, so settings can change at any time. */
export interface Server {
  /** Milliseconds that an answer, or an application's own async rule, may take. */
  timeout(): number;
  /** Milliseconds without a new question before the waiting ones are sent. */
  debounce(): number;
  /** Rejects if the checks could not be made. */
  lookUp(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]>;
}
