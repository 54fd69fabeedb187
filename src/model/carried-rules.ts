import type { Field } from './field.js';

/** Rules that a control carries in `data-rules`: as one string, or as a JSON list. */
export interface CarriedRules {
  keys: readonly string[];
  text: string;
}

export function carriedRules(fields: Iterable<Field>): CarriedRules[] {
  const carried = new Map<Field, CarriedRules>();
  for (const field of fields) {
    // On a box of a `[]` list, they are about the list.
    const target = field.isOption ? field.parent! : field;
    for (const { rules } of field.controls) {
      if (rules && target.keys.length && !carried.has(target)) carried.set(target, { keys: target.keys, text: rules });
    }
  }
  return [...carried.values()];
}
