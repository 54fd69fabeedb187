import type { Check } from '../engine/definition/checks.js';

/** What a form puts its questions to. Each part is read when it is needed, so settings can change at any time. */
export interface Server {
  /** Milliseconds that an answer, or an application's own async rule, may take. */
  timeout(): number;
  /** Milliseconds without a new question before the waiting ones are sent. */
  debounce(): number;
  /** Whether whole fields go to a Precognition route, in place of checks to a lookup. */
  route(): 'none' | 'on' | 'off';
  /** Rejects if the checks could not be made. */
  lookUp(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]>;
  /** Gives the route's `errors`, and whether a chosen file was left out of the request. Rejects if it could not tell. */
  askRoute(paths: string[], signal: AbortSignal): Promise<{ errors: unknown; lackedFiles: boolean }>;
}
