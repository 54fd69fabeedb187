import { limitDepth } from './basics/limits.js';
import type { PlanNode } from './plan/plan-node.js';

/** Reads a name as ASP.NET and Spring do: `Lines[0].Title` is `Lines`, `0`, `Title`, and `map['a.b']` is `map`, `a.b`. */
export function splitDotName(name: string): string[] {
  const keys: string[] = [];
  for (const [all, bracketed] of name.matchAll(/\[([^[\]]*)\]|[^.[\]]+/g)) {
    limitDepth(keys.push(bracketed?.replace(/^(['"])(.*)\1$/, '$2') ?? all));
  }
  return keys[0] ? keys : [];
}

const isList = (node: PlanNode | undefined): boolean =>
  !!(node?.anyKey ?? node?.field?.rule('array') ?? node?.field?.rule('list'));

/** Under such names only the rules can tell that a repeated name is a list. Its keys then end in `''`, as for `[]`. */
export class DotNames {
  readonly shared = 0;
  readonly keepsFirst = true;
  readonly #root: PlanNode;

  constructor(root: PlanNode) {
    this.#root = root;
  }

  read(name: string): string[] {
    const keys = splitDotName(name);
    let node: PlanNode | undefined = this.#root;
    for (const key of keys) {
      const named: PlanNode | undefined = node?.names(key);
      // ASP.NET's `Lines.Index` lists the rows' keys, and is no row.
      if (!named && node !== this.#root && node?.anyKey && /\.index$/i.test(name) && /^index$/i.test(key)) return [];
      node = named ?? node?.anyKey;
    }
    return keys.at(-1) && isList(node) ? [...keys, ''] : keys;
  }
}
