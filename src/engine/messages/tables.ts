import { deepPathMatcher } from '../basics/paths.js';
import { type Source, sourcesOf } from '../definition/rule-sets.js';
import type { Catalog } from '../definition/types.js';
import english from './english.js';
import { flatten, TextTable } from './text-table.js';

export type FlatCatalog = Map<string, string>;

/** Every text that a definition can draw on, ready to be looked up. */
export interface Tables {
  messages: TextTable;
  labels: TextTable;
  /** The catalogs, the most specific first and English last. */
  catalogs: FlatCatalog[];
  /** Their `custom` and `attributes` sections. */
  custom: TextTable;
  attributes: TextTable;
  /** Whether `messages` or `custom` has any text. */
  hasMessages: boolean;
}

let flatEnglish: FlatCatalog | undefined;

const ourEnglish = (): FlatCatalog => (flatEnglish ??= flatten(english));

export const addEnglish = (messages: Catalog): void => void flatten(messages, '', ourEnglish());

export const isOurEnglish = (catalog: FlatCatalog | undefined): boolean => catalog === flatEnglish;

/** A source's messages or labels under their full keys. An included set's message for a whole rule keeps to its fields. */
function textsOf({ set, prefix, isIncluded }: Source, part: 'messages' | 'labels'): [key: string, text: string][] {
  const paths = sourcesOf(set, () => {}).flatMap((inner) =>
    Object.keys(inner.set.rules ?? {}).map((path) => inner.prefix + path),
  );
  const namesField = (key: string): boolean => paths.some((path) => path.split('.')[0] === key.split('.')[0]);
  return [...flatten(set[part] ?? {})].flatMap(([key, text]): [string, string][] => {
    const isForRule = isIncluded && part === 'messages' && !namesField(key);
    return isForRule ? paths.map((path) => [`${prefix}${path}.${key}`, text]) : [[prefix + key, text]];
  });
}

/** Laravel's own keys begin with the name of their file. */
const withoutFileName = (catalog: Catalog): FlatCatalog =>
  new Map([...flatten(catalog)].map(([key, text]) => [key.replace(/^validation\./, ''), text]));

export function buildTables(sources: Source[], catalogs: Catalog[]): Tables {
  const written = (part: 'messages' | 'labels'): TextTable =>
    new TextTable([...sources].reverse().flatMap((source) => textsOf(source, part)));
  const given = catalogs.map(withoutFileName);
  const section = (name: string): [string, string][] =>
    given
      .flatMap((catalog) => [...catalog])
      .flatMap(([key, text]) => (key.startsWith(name) ? [[key.slice(name.length), text]] : []));
  const messages = written('messages');
  const custom = new TextTable(section('custom.'), deepPathMatcher);
  return {
    messages,
    labels: written('labels'),
    catalogs: [...given, ourEnglish()],
    custom,
    hasMessages: !messages.empty || !custom.empty,
    attributes: new TextTable(section('attributes.')),
  };
}
