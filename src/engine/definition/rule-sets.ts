import { DefinitionError, type OnMistake, throwMistake, tolerating } from '../basics/errors.js';
import { suggestNearest } from '../basics/nearest.js';
import { registry } from './registry.js';
import type { RuleSet } from './types.js';

/** A definition, or one of the sets that it includes. */
export interface Source {
  set: RuleSet;
  /** The prefix of its paths: `''` or `billing.`. */
  prefix: string;
  isIncluded: boolean;
}

export function listIncludes(include: RuleSet['include']): Exclude<RuleSet['include'], string | undefined> {
  const list = (typeof include === 'string' ? include.match(/[^\s,]+/g) : include) ?? [];
  if (Array.isArray(list)) return list;
  throw new DefinitionError('"include" must be a list of rule sets, such as ["address:billing"].');
}

/** The definition and all that it includes, at any depth, in the order that their rules apply. */
export function sourcesOf(
  set: RuleSet,
  onMistake: OnMistake = throwMistake,
  prefix = '',
  including: string[] = [],
): Source[] {
  for (const part of ['rules', 'messages', 'labels'] as const) {
    const map: unknown = set[part] ?? {};
    // An empty list is how PHP writes an empty map.
    if (typeof map !== 'object' || (Array.isArray(map) && map.length)) {
      throw new DefinitionError(`"${part}" must be an object with field paths for keys.`);
    }
  }
  if ('attributes' in set) throw new DefinitionError('What Laravel calls "attributes" goes under "labels".');
  const include = (entry: ReturnType<typeof listIncludes>[number]): Source[] => {
    const [name = '', under] = typeof entry === 'string' ? entry.split(':') : [entry.name, entry.prefix];
    const found = registry.sets.get(name);
    if (!found)
      throw new DefinitionError(`There is no rule set "${name}".${suggestNearest(name, registry.sets.keys())}`);
    if (including.includes(name)) throw new DefinitionError(`The rule set "${name}" includes itself.`);
    return sourcesOf(found, onMistake, under ? `${prefix}${under.replace(/\.$/, '')}.` : prefix, [...including, name]);
  };
  const included = listIncludes(set.include).flatMap((entry) => tolerating(onMistake, () => include(entry)) ?? []);
  return [...included, { set, prefix, isIncluded: including.length > 0 }];
}
