import { digestOf } from '../../../page/dom/digest.js';
import { FORMAT, type KeptRecord } from './record.js';

/** Each of our keys in `sessionStorage` begins with this. Alone, it is the key of the seal. */
export const PREFIX = 'validated-rows';

/** Of keys and records together. The rest of the storage is the application's. */
const MOST_CHARACTERS = 500_000;

interface Entry {
  key: string;
  size: number;
  text: string;
}

/** Storage can be full or forbidden. With nothing stored, a return gives each row its own values back. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const allEntries = (): Entry[] =>
  Object.entries<string>(sessionStorage)
    .filter(([key]) => key.startsWith(PREFIX))
    .map(([key, text]) => ({ key, text, size: key.length + text.length }));

/** A record as far as it can be read, with no check of its shape. */
const glanceAt = ({ text }: Entry): Partial<KeptRecord> => attempt(() => JSON.parse(text)) ?? {};

/** Deletes the oldest records until there is room for so many characters. */
function makeRoom(size: number): void {
  const entries = allEntries();
  let excess = entries.reduce((sum, entry) => sum + entry.size, size - MOST_CHARACTERS);
  if (excess <= 0) return;
  const records = entries
    .filter(({ key }) => key !== PREFIX)
    .map((entry) => ({ ...entry, savedAt: Number(glanceAt(entry).savedAt) || 0 }));
  for (const record of records.sort((a, b) => a.savedAt - b.savedAt)) {
    if (excess <= 0) return;
    sessionStorage.removeItem(record.key);
    excess -= record.size;
  }
}

export const storedText = (key: string): string | null => attempt(() => sessionStorage.getItem(key)) ?? null;

export const deleteRecord = (key: string): void => attempt(() => sessionStorage.removeItem(key));

/** A record that is too large by itself is stored without its values, so that it does not cost all the others. */
export function storeRecord(key: string, record: KeptRecord): void {
  attempt(() => {
    sessionStorage.removeItem(key);
    const sealSize = PREFIX.length + (storedText(PREFIX)?.length ?? 0);
    let text = JSON.stringify(record);
    if (sealSize + key.length + text.length > MOST_CHARACTERS) text = JSON.stringify(withoutValues(record));
    makeRoom(key.length + text.length);
    sessionStorage.setItem(key, text);
  });
}

export const withoutValues = ({ savedAt = 0, owner, scripted = [] }: Partial<KeptRecord>): KeptRecord => ({
  format: FORMAT,
  savedAt,
  owner,
  places: [],
  scripted,
});

/** Gives a random text that stays the same until the storage is cleared, as it may be at a logout. */
export function sealStorage(): string | null {
  if (!storedText(PREFIX)) attempt(() => sessionStorage.setItem(PREFIX, `${Math.random()}`));
  return storedText(PREFIX);
}

export const isSealed = (): boolean => !!storedText(PREFIX);

export const isSealIntact = (seal: string | null): boolean => storedText(PREFIX) === seal;

/** What a record says of whose it is: a digest of a form's `keep-for`, or nothing. */
export function ownerOf(form: Element | null): string {
  const text = (form as { keepFor?: string } | null)?.keepFor ?? form?.getAttribute('keep-for');
  return text ? digestOf(`${text}`) : '';
}

/**
 * Deletes the values that were kept under another `keep-for` than those of a form and its neighbours. An empty record
 * stays, by which a return knows that what the browser restores is another person's too.
 */
export function deleteOthersValues(form: Element): void {
  if (!ownerOf(form)) return;
  const neighbours = (form.getRootNode() as ParentNode).querySelectorAll('validated-form');
  const owners = [form, ...neighbours].map(ownerOf);
  attempt(() => {
    for (const entry of allEntries()) {
      const record = glanceAt(entry);
      if (record.owner && !owners.includes(record.owner))
        sessionStorage.setItem(entry.key, JSON.stringify({ ...withoutValues(record), isSuperseded: true }));
    }
  });
}
