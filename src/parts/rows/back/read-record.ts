import { FORMAT, type Identity, type KeptList, type KeptRecord, type KeptRow, type OwnRow } from './record.js';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function listOf(check: Check, length?: number): Check {
  return (value) => Array.isArray(value) && value.length === (length ?? value.length) && value.every(check);
}

function mapOf(check: Check): Check {
  return (value) => isObject(value) && Object.values(value).every(check);
}

function shape<Type>(checks: Record<keyof Type, Check>): Check {
  return (value) => isObject(value) && Object.entries<Check>(checks).every(([key, check]) => check(value[key]));
}

const isContent = mapOf(listOf(isText));

const isOwnRow: Check = shape<OwnRow>({
  identity: listOf(isText, 4),
  notes: optional(listOf(listOf(isText, 2))),
  ticket: optional(isText),
  lists: optional(listOf(listOf((row) => isOwnRow(row)))),
});

const isRow: Check = shape<KeptRow>({
  origin: optional(Number.isInteger),
  edits: optional(isContent),
  given: optional(isContent),
  id: optional(isText),
  shown: optional(listOf(isText)),
  names: optional(mapOf(isFlag)),
  ticket: optional(isText),
  hiding: optional(shape({ hidden: isFlag, classes: listOf((name) => /^\S+$/.test(`${name}`)), display: isText })),
  lists: optional(listOf((list) => list === null || isList(list))),
});

const isList: Check = shape<KeptList>({ own: listOf(isOwnRow), comesLate: isFlag, rows: listOf(isRow) });

const isRecord = shape<KeptRecord>({
  format: (format) => format === FORMAT,
  savedAt: Number.isFinite,
  owner: optional(isText),
  isSuperseded: optional(isFlag),
  places: listOf(isText),
  scripted: listOf(isText),
  list: optional(isList),
  fields: optional(isContent),
});

/** Format 1 has one list for each fact about the page's own rows. */
interface ListOfFormat1 {
  own: Identity[];
  notes: OwnRow['notes'][];
  tickets: (string | null)[];
  emptied: (OwnRow[][] | null)[];
  comesLate: boolean;
  rows: (Omit<KeptRow, 'lists'> & { lists: (ListOfFormat1 | null)[] })[];
}

function upgradeList({ own, notes, tickets, emptied, comesLate, rows }: ListOfFormat1): KeptList {
  return {
    own: own.map((identity, index) => ({
      identity,
      notes: notes[index],
      ticket: tickets[index] ?? undefined,
      lists: emptied[index] ?? undefined,
    })),
    comesLate,
    rows: rows.map((row) => ({ ...row, lists: row.lists.map((inner) => inner && upgradeList(inner)) })),
  };
}

const upgradeFormat1 = ({ list, ...rest }: { list?: ListOfFormat1 | null }): object => ({
  ...rest,
  format: FORMAT,
  savedAt: 0,
  list: list ? upgradeList(list) : undefined,
});

/** Gives nothing for a text that is no record of a known format. One that names no format is of format 1. */
export function readRecord(text: string | null): KeptRecord | undefined {
  try {
    const stored = JSON.parse(text ?? '');
    const record = (stored.format ?? 1) === 1 ? upgradeFormat1(stored) : stored;
    return isRecord(record) ? record : undefined;
  } catch {
    return undefined;
  }
}
