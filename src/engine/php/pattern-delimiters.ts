const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** Splits `/body/flags`. Gives nothing while the closing delimiter is missing. */
export function splitPattern(pattern: string): [body: string, flags: string] | undefined {
  const text = pattern.trimStart();
  const open = text[0] ?? '';
  const close = CLOSERS[open] ?? open;
  for (let index = 1, depth = 1; /[^\w\\]/.test(open) && index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === close && !--depth) return [text.slice(1, index), text.slice(index + 1).trim()];
    else if (text[index] === open) depth++;
  }
  return undefined;
}
