import type { Judgement } from './judgement.js';
import type { Key } from '../basics/paths.js';
import type { PlanNode } from '../plan/plan-node.js';
import type { Plan } from '../plan/plan.js';
import { type Branch, childOf, isBranch, put } from '../basics/tree.js';

/** Whether any rule names a path under this value, once `*` is replaced by the keys that it has. */
function hasRulesBelow(node: PlanNode, value: unknown): boolean {
  const keys = node.anyKey && isBranch(value) ? Object.keys(value) : [];
  const reaches = (key: Key): boolean => {
    const part = childOf(value, key);
    const child = node.child(key, part);
    return !!child && (!!child.field || hasRulesBelow(child, part));
  };
  return node.named.some(({ key }) => reaches(key)) || keys.some(reaches);
}

/** Whether a row has just these leaves, in order. Most rows do, and copying one whole is far quicker than by key. */
function hasOnly(row: Branch, leaves: PlanNode[]): boolean {
  let count = 0;
  for (const key in row) {
    const leaf = leaves[count++];
    if (leaf?.key !== key || !leaf.isLeaf || row[key] === undefined) return false;
  }
  return count > 0;
}

type Judged = (path: string) => Judgement | undefined;

/**
 * The part of `value` that is validated data, or `undefined`. `whole` keeps keys that have no rules. `path` ends in a
 * dot, and is only kept up where it can be needed.
 */
function pick(node: PlanNode | undefined, value: unknown, whole: boolean, judged: Judged, path: string): unknown {
  if (!node) return whole ? value : undefined;
  const { named, anyKey, reshapes } = node;
  const judgement = node.field?.excludes ? judged(path.slice(0, -1)) : undefined;
  if (judgement?.excluded) return undefined;
  const field = judgement?.field ?? node.field;
  if (field && !whole) whole = !field.filtersParts || value === null || !hasRulesBelow(node, value);
  if (!isBranch(value) || (whole && (!reshapes || node.isLeaf))) return whole ? value : undefined;

  // JSON can spell a list as a map with the keys 0, 1, 2..., which `list` accepts. It is then handed on as a list.
  const list = Array.isArray(value) || (!!anyKey && !!field?.rule('list'));
  if (!anyKey && !whole && !list) {
    if (!reshapes && hasOnly(value, named)) return { ...value };
    let picked: Branch | undefined;
    for (const child of named) {
      const part = pick(child, childOf(value, child.key), false, judged, reshapes ? `${path}${child.key}.` : '');
      if (part !== undefined) put((picked ??= {}), child.key, part);
    }
    return picked;
  }

  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  const count = (keys ?? (value as unknown as unknown[])).length;
  // A list stays one until a row is left out, after which the rows keep their keys in a map.
  let rows: unknown[] | Branch = list ? [] : {};
  let taken = 0;
  for (let index = 0; index < count; index++) {
    const key = keys ? keys[index]! : index;
    const child = (named.length && node.names(key)) || anyKey;
    const part = pick(child, value[key], whole, judged, reshapes ? `${path}${key}.` : '');
    if (part === undefined) continue;
    if (Array.isArray(rows) && index === taken) rows.push(part);
    else put((rows = Array.isArray(rows) ? { ...rows } : rows), key, part);
    taken++;
  }
  return taken || whole ? rows : undefined;
}

/** Laravel's `validated()`: only the fields that have rules, less those that their judgements excluded. */
export const validatedData = (plan: Plan, data: Branch, judged: Judged): Branch =>
  (pick(plan.root, data, false, judged, '') as Branch | undefined) ?? {};
