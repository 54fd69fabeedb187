import { limitEntries } from './limits.js';
import { parseInputName } from './php/input-names.js';
import { trimInput } from './php/text.js';
import { type Branch, childOf, isBranch, put } from './tree.js';

const UNTRIMMED = ['password', 'password_confirmation', 'current_password'];

/** A field's text after Laravel's default middleware. `path` decides whether it is a password. */
export const cleanText = (text: string, path: string): string | null =>
  (UNTRIMMED.includes(path) ? text : trimInput(text)) || null;

/** PHP keeps only the last part of a file's name, so `../../x` is `x`. */
function withoutFolders(file: File): File {
  const name = file.name.split(/[/\\]/).pop()!;
  return name === file.name ? file : new File([file], name, { type: file.type });
}

/** Builds the data that Laravel would see from form entries, given in the order that they are sent. */
export class FormTree {
  readonly #data: Branch = {};
  /** The index that `[]` takes next, for branches that are not lists. */
  readonly #nextIndex = new Map<object, number>();
  readonly #fileLists: [holder: Branch, key: string][] = [];
  #count = 0;

  /** Stores one entry under the keys of its name, which it changes in place: each `''` becomes the index taken. */
  add(keys: string[], entry: FormDataEntryValue): void {
    limitEntries(++this.#count);
    const last = keys.length - 1;
    const appends = keys[last] === '';
    let holder = this.#data;
    let branch = holder;
    for (let depth = 0; depth <= last; depth++) {
      const length = Array.isArray(branch) ? branch.length : undefined;
      const next = length ?? this.#nextIndex.get(branch) ?? 0;
      const key = (keys[depth] ||= `${next}`);
      const untouched = depth === last && typeof entry !== 'string' && !entry.name;
      // An untouched `photos[]` takes an index, but is no item.
      const skipped = untouched && appends;
      const index = depth && `${+key}` === key && Number.isSafeInteger(+key) ? +key : -1;

      // A branch stays a real array for as long as its keys are 0, 1, 2...
      if (length !== undefined && (index < 0 || index > length || skipped)) {
        put(holder, keys[depth - 1]!, (branch = { ...branch }));
      }
      if (depth && !Array.isArray(branch)) this.#nextIndex.set(branch, Math.max(next, index + 1));

      const slot = index < 0 ? key : index;
      let child = childOf(branch, slot);
      if (depth < last) {
        if (!isBranch(child)) put(branch, slot, (child = []));
        holder = branch;
        branch = child as Branch;
      } else if (typeof entry === 'string') put(branch, slot, cleanText(entry, depth ? '' : key));
      else if (!skipped) put(branch, slot, untouched ? (child ?? null) : withoutFolders(entry));
      else if (next === 0) this.#fileLists.push([holder, keys[depth - 1]!]);
    }
  }

  /** The finished data. A list of file inputs that are all untouched does not reach the server. */
  finish(): Branch {
    for (const [holder, key] of this.#fileLists) {
      const branch = holder[key];
      if (isBranch(branch) && !Object.keys(branch).length) delete holder[key];
    }
    return this.#data;
  }
}

export function readEntries(entries: Iterable<[string, FormDataEntryValue]>): Branch {
  const tree = new FormTree();
  for (const [name, value] of entries) tree.add(parseInputName(name), value);
  return tree.finish();
}
