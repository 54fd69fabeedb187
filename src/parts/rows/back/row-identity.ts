// Knows a row's record again on another load. Stored records hold these digests, so what goes into them cannot change.
import { groupBy } from '../../../engine/basics/group-by.js';
import { type Control, nameOf } from '../../../page/dom/controls.js';
import { digestOf } from '../../../page/dom/digest.js';
import { isRecordId, withoutDigits } from '../list/row-controls.js';
import type { Identity } from './record.js';
import type { Origin, RowValues } from './row-notes.js';
import type { Secrets } from './secrets.js';

const LEVELS = { all: 0, hidden: 1, id: 2, looks: 3 } as const;

// These three are for names without their digits.
const TYPE = /type[\W_]*$/i;
const POSITION = /(?:^|[\W_])(?:pos|position|order|sort|index|rank)[\W_]*$/i;
/** The id of a token is not the token. */
const ANY_ID = /(?:[\W_]id|Id|ID)[\W_]*$/;
/** A hidden value this long may be a UUID or a cipher that is made anew at each load. */
const OPAQUE_LENGTH = 20;

const isNamed = (control: Control, pattern: RegExp): boolean => pattern.test(withoutDigits(nameOf(control)));
const isHidden = (control: Control): boolean => control.type === 'hidden';

const controlsThatCount = (values: RowValues): Control[] =>
  [...values.keys()].filter(
    (control) => nameOf(control) && !(isHidden(control) && (!values.get(control)![0] || isNamed(control, POSITION))),
  );

/** The values of a row's hidden ids. */
export const idsIn = (values: RowValues): string[] =>
  controlsThatCount(values).flatMap((control) =>
    isHidden(control) && isRecordId(control) ? values.get(control)! : [],
  );

export function idDigestOf(values: RowValues): string {
  const types = controlsThatCount(values).filter((control) => isHidden(control) && isNamed(control, TYPE));
  const ids = idsIn(values);
  return ids.length ? digestOf([ids, types.map((control) => values.get(control))]) : '';
}

/** A digest of what a person sees in a row's controls. */
export const shownDigestOf = (values: RowValues, secrets: Secrets): string =>
  digestOf(
    [...values].flatMap(([control, texts]) =>
      nameOf(control) && !isHidden(control) && !secrets.isSecret(control) ? texts.filter(Boolean) : [],
    ),
  );

const textsIn = (values: RowValues): string =>
  `${controlsThatCount(values).flatMap((control) => values.get(control)!.filter(Boolean))}`;

/** Whether a row holds no more than one that is made from the template, and so stands for no record. */
export const isBlank = (values: RowValues, template: RowValues): boolean => textsIn(values) === textsIn(template);

export function identitiesOf(origins: Origin[], secrets: Secrets): Identity[] {
  const isTelling = (control: Control): boolean =>
    !secrets.isSecret(control) || (isHidden(control) && isNamed(control, ANY_ID));
  const secretsByDigest = new Map<string, Set<string>>();
  const identities = origins.map(({ values, ownKey, text }): Identity => {
    const valuesOf = (some: Control[]): unknown => some.map((control) => values.get(control));
    const digest = (some: Control[], ...more: string[]): string => digestOf([ownKey, valuesOf(some), ...more]);
    const controls = controlsThatCount(values);
    const telling = controls.filter(isTelling);
    const secret = controls.filter((control) => !isTelling(control));
    const hidden = telling.filter(isHidden);
    const plain = telling.filter((control) => !isHidden(control) || `${values.get(control)}`.length < OPAQUE_LENGTH);
    const all = digest(telling);
    secretsByDigest.set(all, (secretsByDigest.get(all) ?? new Set<string>()).add(`${valuesOf(secret)}`));
    return [
      all,
      hidden.length && !secret.some(isHidden) ? digest(hidden) : '',
      idDigestOf(values),
      plain.length < telling.length ? digest(plain, text) : '',
    ];
  });
  // Rows that differ in nothing but a secret cannot be told apart later.
  return identities.map((identity) => (secretsByDigest.get(identity[0])!.size > 1 ? ['', '', '', ''] : identity));
}

function indexesByDigest(identities: Identity[], level: number): Map<string, number[]> {
  const groups = groupBy(identities.keys(), (index) => identities[index]![level]!);
  groups.delete('');
  return groups;
}

/** For each earlier row, the index of the present row that is surely the same record, if there is one. */
export function matchRows(
  earlier: Identity[],
  present: Identity[],
  { byIdAlone }: { byIdAlone: boolean },
): (number | undefined)[] {
  const matches: (number | undefined)[] = [];
  const taken = new Set<number>();
  for (const level of byIdAlone ? [LEVELS.id] : Object.values(LEVELS)) {
    const candidates = indexesByDigest(present, level);
    for (const [digest, indexes] of indexesByDigest(earlier, level)) {
      const found = candidates.get(digest) ?? [];
      // Rows that are alike in everything can stand for each other, and so can those that look alike if they are as many.
      const isSure =
        level === LEVELS.all || (indexes.length === found.length && (level === LEVELS.looks || found.length === 1));
      if (!isSure) continue;
      for (const [turn, index] of indexes.entries()) {
        const match = found[turn];
        if (match === undefined || taken.has(match) || matches[index] !== undefined) continue;
        taken.add((matches[index] = match));
      }
    }
  }
  return matches;
}
