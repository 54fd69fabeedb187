import { limitDepth } from './basics/limits.js';
import { isBranch, isFile } from './basics/tree.js';
import { toText } from './php/text.js';

type Entry = [name: string, value: FormDataEntryValue];

function* entriesUnder(name: string, value: unknown, depth: number): Generator<Entry> {
  limitDepth(depth);
  if (Array.isArray(value)) for (const item of value) yield* entriesUnder(name, item, depth + 1);
  else if (isBranch(value))
    for (const key of Object.keys(value)) yield* entriesUnder(`${name}[${key}]`, value[key], depth + 1);
  else if (value !== undefined) yield [name, isFile(value) ? value : toText(value)];
}

/** The entries of a form that a framework has flattened into an object: keys are names, and a list is a repeated name. */
export function* flatEntries(form: Record<string, unknown>): Generator<Entry> {
  for (const name of Object.keys(form)) yield* entriesUnder(name, form[name], 0);
}
