import { groupBy } from '../../engine/basics/group-by.js';
import { type Control, nameOf } from '../dom/controls.js';
import { controlsOf, defaultsOf, digestOf, lastingNameOf } from './row-content.js';
import type { RowList } from './row-list.js';
import { isSecret } from './secrets.js';

/**
 * Digests by which to know a row's record on another load, the strictest first: of all that the server wrote in it, of
 * its hidden inputs, and of its id. One that the row has no grounds for is empty.
 */
export type Identity = [all: string, hidden: string, id: string];

// These three are for names without their digits: `p[][id]`, `id[]`, `p--id`, `p__id`.
const OWN_ID = /(?:^|\W|__)_?(?:id|uuid|guid|pk)[\W_]*$/i;
const TYPE = /type[\W_]*$/i;
const POSITION = /(?:^|[\W_])(?:pos|position|order|sort|index|rank)[\W_]*$/i;
/** The id of a token is not the token. */
const ANY_ID = /(?:[\W_]id|Id|ID)[\W_]*$/;

const isNamed = (control: Control, pattern: RegExp): boolean => pattern.test(lastingNameOf(control));
const isHidden = (control: Control): boolean => control.type === 'hidden';
export const isRecordId = (control: Control): boolean => isNamed(control, OWN_ID);

const isTelling = (control: Control): boolean => !isSecret(control) || (isHidden(control) && isNamed(control, ANY_ID));

/** The identities of a list's rows, from their markup: a browser may have restored values already. */
export function identitiesIn(list: RowList): Identity[] {
  const { rows } = list;
  // Keys that are not the rows' numbers may be their records' ids.
  const hasOwnKeys = rows.some((row, index) => (list.keyOf(row) ?? `${index}`) !== `${index}`);
  const secretsByDigest = new Map<string, Set<string>>();
  const identities = rows.map((row): Identity => {
    const digest = (some: Control[]): string => digestOf([hasOwnKeys && list.keyOf(row), some.map(defaultsOf)]);
    const controls = controlsOf(list.partsOf(row)).filter(
      (control) => nameOf(control) && !(isHidden(control) && (!control.value || isNamed(control, POSITION))),
    );
    const telling = controls.filter(isTelling);
    const secrets = controls.filter((control) => !isTelling(control));
    const hidden = telling.filter(isHidden);
    const ids = hidden.filter(isRecordId);
    const all = digest(telling);
    secretsByDigest.set(all, (secretsByDigest.get(all) ?? new Set<string>()).add(`${secrets.map(defaultsOf)}`));
    return [
      all,
      hidden.length && !secrets.some(isHidden) ? digest(hidden) : '',
      ids.length ? digestOf([...ids, ...hidden.filter((control) => isNamed(control, TYPE))].map(defaultsOf)) : '',
    ];
  });
  // Rows that differ in nothing but a secret cannot be told apart later.
  return identities.map((identity) => (secretsByDigest.get(identity[0])!.size > 1 ? ['', '', ''] : identity));
}

function indexesByDigest(identities: Identity[], level: number): Map<string, number[]> {
  const groups = groupBy(identities.keys(), (index) => identities[index]![level]!);
  groups.delete('');
  return groups;
}

/** For each earlier row, the index of the present row that is surely the same record, if there is one. */
export function matchRows(earlier: Identity[], present: Identity[]): (number | undefined)[] {
  const matches: (number | undefined)[] = [];
  const taken = new Set<number>();
  for (const level of [0, 1, 2]) {
    const candidates = indexesByDigest(present, level);
    for (const [digest, indexes] of indexesByDigest(earlier, level)) {
      const found = candidates.get(digest) ?? [];
      // Rows that are alike in everything can stand for each other. Any lesser likeness must be unique.
      if (level && (indexes.length > 1 || found.length > 1)) continue;
      for (const [turn, index] of indexes.entries()) {
        const match = found[turn];
        if (match === undefined || taken.has(match) || matches[index] !== undefined) continue;
        taken.add((matches[index] = match));
      }
    }
  }
  return matches;
}
