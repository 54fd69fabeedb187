import { parseInputName } from '../engine/php/input-names.js';
import type { Problem } from './field.js';

/** Reads Laravel's `errors`, or a whole 422 body. A key may be a control's name, and a single message needs no list. */
export function toProblems(given: unknown): Problem[] {
  const { errors } = Object(given);
  const map: object = typeof errors === 'object' && !Array.isArray(errors) ? errors : given;
  return Object.entries(typeof map === 'object' ? (map ?? {}) : {}).flatMap(([key, messages]) => {
    const path = key.includes('[') ? parseInputName(key).filter(Boolean).join('.') : key;
    return [messages]
      .flat()
      .flatMap((message): Problem[] => (message && typeof message === 'string' ? [[path, message]] : []));
  });
}
