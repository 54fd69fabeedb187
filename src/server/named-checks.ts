import { type Check, expectVerdicts, type Lookup, type RemoteCheck } from '../engine/definition/checks.js';

/** Answers `remote:name`. Its input comes from the caller, and can be any JSON. */
export type NamedCheck = (
  value: unknown,
  context: { with: Record<string, unknown>; signal: AbortSignal },
) => boolean | null | Promise<boolean | null>;

export interface NamedCheckOptions {
  /** Answers the checks about tables. */
  lookup?: Lookup;
  /** Told of a check that threw or has no function. It is answered with null. `console.error` unless given. */
  onError?(error: unknown): void;
}

/** How many of a batch's named checks are at work at once. */
const AT_ONCE = 16;

/** A lookup that answers `remote` checks with functions, and hands the rest to another lookup. */
export function withNamedChecks(named: Record<string, NamedCheck>, options: NamedCheckOptions = {}): Lookup {
  const { lookup, onError = console.error } = options;
  return async (checks, { signal }) => {
    const verdicts = new Map<Check, boolean | null>();
    const remote = checks.filter((check): check is RemoteCheck => check.rule === 'remote').values();
    const others = checks.filter((check) => check.rule !== 'remote');

    async function askNamed(): Promise<void> {
      for (const check of remote) {
        if (signal.aborted) return;
        try {
          if (!Object.hasOwn(named, check.name)) throw new Error(`There is no named check "${check.name}".`);
          const verdict = await named[check.name]!(check.value, { with: check.with ?? {}, signal });
          verdicts.set(check, expectVerdicts([verdict], 1)[0]!);
        } catch (error) {
          onError(error);
        }
      }
    }

    async function askOthers(): Promise<void> {
      if (!lookup) throw new Error('A check about a table needs the "lookup" option of withNamedChecks.');
      expectVerdicts(await lookup(others, { signal }), others.length).forEach((verdict, index) => {
        verdicts.set(others[index]!, verdict);
      });
    }

    await Promise.all([others.length && askOthers().catch(onError), ...Array.from({ length: AT_ONCE }, askNamed)]);
    return checks.map((check) => verdicts.get(check) ?? null);
  };
}
