import { groupBy } from '../../engine/basics/group-by.js';
import { samenessKey } from '../../engine/php/value-counts.js';
import type { Judgement } from '../../engine/run/judgement.js';
import type { FieldMap } from '../../model/field-map.js';
import { type Field, lineageOf } from '../../model/field.js';
import type { ClashFinder } from '../../model/round.js';

/** The fields that a pattern leads to from one of its groups, in page order. */
function fieldsUnder(group: Field, pattern: readonly string[]): Field[] {
  const key = pattern[group.keys.length];
  if (key === undefined) return [group];
  const members = group.members.filter(({ keys }) => keys.length && (key === '*' || key === keys.at(-1)));
  return members.flatMap((member) => fieldsUnder(member, pattern));
}

export class Clashes implements ClashFinder {
  readonly #map: Pick<FieldMap, 'owner'>;
  /** For each column and way of comparing, its fields by their values. */
  readonly #columns = new Map<string, Map<unknown, Field[]>>();
  readonly #positions = new Map<Field, number>();

  constructor(map: Pick<FieldMap, 'owner'>) {
    this.#map = map;
  }

  /** That row's position in the page, from 1: `7`, or `2.3` for a row within a row. */
  otherRow(field: Field, { clash, field: rules, value }: Judgement): string | undefined {
    const { pattern } = rules!;
    const top = this.#map.owner(pattern[0]!);
    if (!clash || !top || field.isOption || field.keys.length !== pattern.length) return undefined;
    const name = `${clash} ${pattern}`;
    if (!this.#columns.has(name)) {
      const texts = fieldsUnder(top, pattern).filter((one) => typeof one.value === 'string');
      const byValue = groupBy(texts, (one) => samenessKey(one.value, clash));
      this.#columns.set(name, byValue);
    }
    const twins = this.#columns.get(name)!.get(samenessKey(value, clash));
    const twin = twins?.find((one) => one !== field);
    const rows = twin && lineageOf(twin).filter(({ keys }) => pattern[keys.length - 1] === '*');
    return rows
      ?.map((row) => this.#positionOf(row))
      .reverse()
      .join('.');
  }

  #positionOf(row: Field): number {
    if (!this.#positions.has(row)) row.parent!.members.forEach((one, index) => this.#positions.set(one, index + 1));
    return this.#positions.get(row)!;
  }
}
