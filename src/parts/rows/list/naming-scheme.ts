import { escapeRegExp } from '../../../engine/basics/paths.js';

/** What stands on one side of a row's key: a mark such as `[` or `-`, else a letter or the end of the name. */
const boundary = (character: string | undefined, end: string): string =>
  character === undefined ? end : /[a-z]/i.test(character) ? '[a-zA-Z]' : escapeRegExp(character);

/** How a template's names spell a row's key: `a[3]`, `a-3-b` or `a_3`. It finds the key in names that the template lacks. */
export class NamingScheme {
  readonly #spellings = new Set(['(?<=\\[)KEY(?=\\])']);
  /** What stands before the row's own key. A number in there, as in `form-7-line-`, is no key. */
  readonly #starts = new Set<string>();

  /** For keys that are numbers, as nearly all are. */
  #numberMatcher: RegExp | undefined;

  learn(name: string): void {
    this.#numberMatcher = undefined;
    const [start, rest] = name.split(/\{[ijk]\}/);
    if (rest !== undefined) this.#starts.add(start!);
    for (const { index } of name.matchAll(/\{[ijk]\}/g))
      this.#spellings.add(`(?<=${boundary(name[index - 1], '^')})KEY(?=${boundary(name[index + 3], '$')})`);
  }

  /** Matches each number that could be a row's key, a placeholder for one, and `key` itself. */
  #matcher(key = '0'): RegExp {
    if (/^\d+$/.test(key)) return (this.#numberMatcher ??= this.#newMatcher('\\d+'));
    return this.#newMatcher(`${escapeRegExp(key)}|\\d+`);
  }

  #newMatcher(keys: string): RegExp {
    const anyKey = `(?:${keys}|\\{[ijk]\\})`;
    return new RegExp([...this.#spellings].map((spelling) => spelling.replace('KEY', () => anyKey)).join('|'), 'g');
  }

  /** The key of the row `depth` rows deep, and where it stands in the name. */
  find(name: string, depth: number, key?: string): { key: string; index: number } | undefined {
    const keys = [...name.matchAll(this.#matcher(key))];
    const own = keys.find(({ index }) => this.#starts.has(name.slice(0, index))) ?? keys[depth] ?? keys.at(-1);
    return own && { key: own[0], index: own.index };
  }

  /** Whether a name begins as one of the template's does, up to the key. */
  beginsAlike(name: string): boolean {
    return [...this.#starts].some((start) => name.startsWith(start));
  }

  /** A name as it is in every row. */
  withoutKeys(name: string, key?: string): string {
    return name.replace(this.#matcher(key), '');
  }
}
