import type { Key } from '../engine/basics/paths.js';
import { ASPECTS, type Read } from './reads.js';

interface PathNode {
  isUnknown: boolean;
  children: Map<string, PathNode>;
}

const newNode = (): PathNode => ({ isUnknown: false, children: new Map() });

/** Whether an unknown path lies within the pattern, or the pattern within one. A `*` matches any key. */
function overlaps({ isUnknown, children }: PathNode, pattern: readonly Key[], depth: number): boolean {
  if (isUnknown || depth === pattern.length) return isUnknown || children.size > 0;
  const key = `${pattern[depth]}`;
  const next = key === '*' ? [...children.values()] : [children.get(key)];
  return next.some((child) => child && overlaps(child, pattern, depth + 1));
}

/** The paths whose values the page cannot know, such as an editor's unwritten text. There can be one in every row. */
export class UnknownPaths {
  readonly #root = newNode();

  add(keys: readonly string[]): void {
    let node = this.#root;
    for (const key of keys) {
      if (!node.children.has(key)) node.children.set(key, newNode());
      node = node.children.get(key)!;
    }
    // A control with no keys sends nothing.
    if (keys.length) node.isUnknown = true;
  }

  /** Whether a verdict that read these would rest on a value that only the server will see. */
  areAmong(reads: readonly Read[]): boolean {
    if (!this.#root.children.size) return false;
    return reads.some(({ keys, aspect }) => aspect === ASPECTS.value && overlaps(this.#root, keys, 0));
  }
}
