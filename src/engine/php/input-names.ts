import { limitDepth } from '../limits.js';

/**
 * Reads a control's name as PHP does: `a[0][b]` is `a`, `0`, `b`, and `''` stands for `[]`. Before the first bracket a
 * dot or space becomes `_`, as does a bracket that never closes. A name that PHP drops gives no keys.
 */
export function parseInputName(written: string): string[] {
  const name = written.replace(/^ +/, '');
  let open = name.indexOf('[');
  if (open >= 0 && !name.includes(']', open)) open = open ? -1 : 0;
  const base = (open < 0 ? name : name.slice(0, open)).replace(/[ .[]/g, '_');
  if (!base) return [];
  const keys = [base];
  for (let close; name[open] === '[' && (close = name.indexOf(']', open)) > 0; open = close + 1) {
    const key = name.slice(open + 1, close);
    limitDepth(keys.push(key === ' ' ? '' : key));
  }
  return keys;
}
