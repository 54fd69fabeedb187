/** The most lists and objects that PHP reads within each other. */
const DEEPEST = 511;

const ESCAPE = /\\(?:ud[89ab]..\\ud[c-f]|(ud[89a-f])|.)/gi;

function isTooDeep(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length && depth <= DEEPEST; index++) {
    const character = text[index];
    if (character === '\\') index++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
  }
  return depth > DEEPEST;
}

function escapesHalfAPair(text: string): boolean {
  for (const [, half] of text.matchAll(ESCAPE)) if (half) return true;
  return false;
}

/** `json_validate`. Unlike `JSON.parse`, it refuses deep nesting, and the escape of half a surrogate pair. */
export function isJson(text: string): boolean {
  if (isTooDeep(text)) return false;
  try {
    JSON.parse(text);
  } catch {
    return false;
  }
  return !escapesHalfAPair(text);
}
