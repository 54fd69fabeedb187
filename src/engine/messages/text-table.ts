import { pathMatcher } from '../paths.js';
import type { Catalog } from '../types.js';

/** A catalog with dotted keys only. */
export function flatten(catalog: Catalog, prefix = '', flat = new Map<string, string>()): Map<string, string> {
  for (const [key, text] of Object.entries(catalog ?? {})) {
    if (typeof text === 'object') flatten(text as Catalog, `${prefix}${key}.`, flat);
    else flat.set(prefix + key, `${text}`);
  }
  return flat;
}

/** Texts by key, where a key may have a `*`. */
export class TextTable {
  readonly #exact = new Map<string, [turn: number, text: string]>();
  readonly #patterns: [turn: number, text: string, matcher: RegExp][] = [];

  /** `wildcard` is the pattern that a `*` stands for. */
  constructor(texts: Iterable<[key: string, text: string]>, wildcard?: string) {
    let turn = 0;
    for (const [key, text] of texts) {
      if (key.includes('*')) this.#patterns.push([turn++, text, pathMatcher(key, wildcard)]);
      else if (!this.#exact.has(key)) this.#exact.set(key, [turn++, text]);
    }
  }

  get empty(): boolean {
    return !this.#exact.size && !this.#patterns.length;
  }

  /** The key's own text, else that of the first pattern to match. With `inOrder`, an earlier pattern beats its own. */
  get(key: string, inOrder?: boolean): string | undefined {
    const exact = this.#exact.get(key);
    const before = exact ? (inOrder ? exact[0] : 0) : Infinity;
    return (this.#patterns.find(([turn, , matcher]) => turn < before && matcher.test(key)) ?? exact)?.[1];
  }
}
