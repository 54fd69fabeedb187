import { DefinitionError } from './errors.js';
import { suggestNearest } from './nearest.js';
import { registry } from './registry.js';
import type { RuleSet } from './types.js';

/** A definition or one of the sets that it includes, with the prefix of its paths: `''` or `billing.`. */
export type Source = [set: RuleSet, prefix: string];

export const listIncludes = (include: RuleSet['include']): Exclude<RuleSet['include'], string | undefined> =>
  (typeof include === 'string' ? include.match(/[^\s,]+/g) : include) ?? [];

/** The definition and all that it includes, at any depth, in the order that their rules apply. */
export function sourcesOf(set: RuleSet, prefix = '', including: string[] = []): Source[] {
  for (const part of ['rules', 'messages', 'labels'] as const) {
    const map: unknown = set[part] ?? {};
    // An empty list is how PHP writes an empty map.
    if (typeof map !== 'object' || (Array.isArray(map) && map.length)) {
      throw new DefinitionError(`"${part}" must be an object with field paths for keys.`);
    }
  }
  const included = listIncludes(set.include).flatMap((entry) => {
    const [name = '', under] = typeof entry === 'string' ? entry.split(':') : [entry.name, entry.prefix];
    const found = registry.sets.get(name);
    if (!found)
      throw new DefinitionError(`There is no rule set "${name}".${suggestNearest(name, registry.sets.keys())}`);
    if (including.includes(name)) throw new DefinitionError(`The rule set "${name}" includes itself.`);
    return sourcesOf(found, under ? `${prefix}${under.replace(/\.$/, '')}.` : prefix, [...including, name]);
  });
  return [...included, [set, prefix]];
}
