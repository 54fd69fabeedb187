import { DefinitionError } from '../engine/basics/errors.js';
import { joinPath } from '../engine/basics/paths.js';
import { splitDotName } from '../engine/dot-names.js';
import type { Plan } from '../engine/plan/plan.js';
import type { ControlState } from './snapshot.js';

/** A control whose name, or lack of one, keeps the rules from its value. */
export interface NamingMistake {
  /** The path that cannot be judged because of it. Empty if no rule is about it. */
  keys: readonly string[];
  error: Error;
}

function mistakeIn({ name, boundTo }: ControlState, plan: Plan): NamingMistake | undefined {
  const meant = name ? plan.nameStyle === 'php' && name.includes('.') && name : boundTo;
  if (!meant) return undefined;
  const keys = splitDotName(meant);
  const hasRules = !!plan.rulesFor(keys);
  if (!name) {
    const error = new Error(
      `The control for "${meant}" needs a name: without one it sends nothing, and its rules cannot be judged.`,
    );
    return hasRules ? { keys, error } : undefined;
  }
  // A dot within brackets is part of a key to PHP too.
  if (!name.includes('].') && !(hasRules && /^[^[]*\./.test(name))) return undefined;
  const message = `The name "${name}" is not read as a path, as in PHP. Add name-style="dots".`;
  const { root } = plan;
  if (root.names(keys[0]!) ?? root.anyKey) return { keys: keys.slice(0, 1), error: new DefinitionError(message) };
  return { keys: [], error: new Error(message) };
}

/** The first mistake for each path. */
export function namingMistakes(
  controls: readonly ControlState[],
  plan: Plan,
  hasControl: (path: string) => boolean,
): NamingMistake[] {
  const byPath = new Map<string, NamingMistake>();
  for (const control of controls) {
    const mistake = mistakeIn(control, plan);
    // A control with no name may only fill another, which has it.
    if (!mistake || (!control.name && hasControl(joinPath(mistake.keys)))) continue;
    if (!byPath.has(`${mistake.keys}`)) byPath.set(`${mistake.keys}`, mistake);
  }
  return [...byPath.values()];
}
