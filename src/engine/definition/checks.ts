/** Conditions on other columns, in Laravel's spelling: `NULL`, `NOT_NULL`, `!value` or a value. */
type Where = Record<string, string>;

interface ColumnCheck {
  table: string;
  column: string;
  value: string;
}

/** A question about a table. */
export type TableCheck =
  | (ColumnCheck & { rule: 'exists'; where?: Where })
  | (ColumnCheck & { rule: 'unique'; where?: Where; ignore?: { column: string; value: string } })
  | (ColumnCheck & { rule: 'matches_record'; match: Record<string, string> });

/** A question for one of the server's named checks. */
export interface RemoteCheck {
  rule: 'remote';
  name: string;
  value: unknown;
  with?: Record<string, unknown>;
}

export type Check = TableCheck | RemoteCheck;

/** Answers checks, in order: `true` passes, `false` fails and `null` is "could not tell". */
export type Lookup = (checks: Check[], options: { signal: AbortSignal }) => Promise<(boolean | null)[]>;

/** A lookup of ours, which can be called with no signal. */
export type OwnLookup = (checks: Check[], options?: { signal?: AbortSignal }) => ReturnType<Lookup>;

/** Throws unless `results` is one verdict for each of `count` checks. */
export function expectVerdicts(results: unknown, count: number): (boolean | null)[] {
  const isVerdict = (result: unknown): boolean => result === null || typeof result === 'boolean';
  if (Array.isArray(results) && results.filter(isVerdict).length === count && results.length === count) return results;
  throw new Error(`A lookup of ${count} checks must be answered with as many of true, false or null.`);
}

/** Has `lookup` answer each different check once. */
export async function askOnceEach(lookup: Lookup, checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]> {
  const keys = checks.map((check) => JSON.stringify(check));
  const distinct = new Map(keys.map((key, index) => [key, checks[index]!]));
  const verdicts = expectVerdicts(await lookup([...distinct.values()], { signal }), distinct.size);
  const answers = new Map([...distinct.keys()].map((key, index) => [key, verdicts[index]!]));
  return keys.map((key) => answers.get(key)!);
}
