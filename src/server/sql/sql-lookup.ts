import type { QueryExecutorProvider } from 'kysely';
import type { Check, OwnLookup, TableCheck } from '../../engine/definition/checks.js';
import { dialectOf } from './dialects.js';
import { slotsOf, whereOf } from './statement.js';

type Placed = [position: number, check: TableCheck];

/** Checks that differ only in their values, and so can share a statement. */
function groupByShape(checks: Check[]): Placed[][] {
  const groups = new Map<string, Placed[]>();
  checks.forEach((check, position) => {
    if (check.rule === 'remote') return;
    const shape = JSON.stringify([check.rule, check.table, slotsOf(check).map(([column]) => column), whereOf(check)]);
    if (!groups.has(shape)) groups.set(shape, []);
    groups.get(shape)!.push([position, check]);
  });
  return [...groups.values()];
}

/**
 * A lookup on a Kysely instance or transaction. It trusts the tables and columns in its checks: put it behind
 * `createLookupHandler`. A check that cannot be made is answered with null, and `onError` (`console.error` unless
 * given) is told why.
 */
export function sqlLookup(
  db: QueryExecutorProvider,
  { onError = console.error }: { onError?(error: unknown): void } = {},
): OwnLookup {
  const dialect = dialectOf(db);

  return async (checks, options) => {
    const verdicts: (boolean | null)[] = checks.map(() => null);
    const errors: unknown[] = [];

    async function answer(group: Placed[]): Promise<void> {
      options?.signal?.throwIfAborted();
      try {
        const rows = group.map(([, check]) => slotsOf(check).map(([, value]) => `${value}`));
        const passing = new Set(await dialect.passing(db, group[0]![1], rows));
        group.forEach(([position], index) => (verdicts[position] = passing.has(index)));
      } catch (error) {
        if (group.length === 1 || !dialect.blamesValue(Object(error))) return void errors.push(error);
        // Halving finds the values that the database refuses, and answers all the others.
        await answer(group.slice(0, group.length >> 1));
        await answer(group.slice(group.length >> 1));
      }
    }

    for (const group of groupByShape(checks)) {
      const size = Math.floor(dialect.maxValues / slotsOf(group[0]![1]).length);
      for (let start = 0; start < group.length; start += size) await answer(group.slice(start, start + size));
    }
    if (checks.some(({ rule }) => rule === 'remote')) errors.push(new Error('A remote check needs withNamedChecks.'));
    if (errors.length) onError(errors[0]);
    return verdicts;
  };
}
