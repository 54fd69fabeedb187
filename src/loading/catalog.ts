import { messageOf } from '../engine/basics/errors.js';
import { withDeadline } from '../engine/basics/waiting.js';
import type { Coming, Need, Part } from './part.js';

/** As long as a lookup may take. */
const TIMEOUT_MS = 8000;

export const presentParts = new Set<Part>();

export const comingParts = new Map<Need, Coming>();

/** Told when a part has come, or has failed to. */
export const partWatchers = new Set<(need: Need) => void>();

let asked = 0;

/** How many parts have been asked for so far. */
export const askedCount = (): number => asked;

/** All are present before any is installed, since an element that one defines looks for the others at once. */
export function addParts(parts: Record<string, Part>): void {
  const fresh = Object.values(parts).filter((part) => !presentParts.has(part));
  for (const part of fresh) presentParts.add(part);
  for (const part of fresh) part.install?.();
}

class ComingPart implements Coming {
  state: Coming['state'] = 'absent';
  error: Error | undefined;
  readonly #need: Need;
  readonly #name: string;
  readonly #fetch: () => Promise<{ default: Part }>;
  #loading: Promise<void> | undefined;

  constructor(name: string, need: Need, fetch: () => Promise<{ default: Part }>) {
    this.#name = name;
    this.#need = need;
    this.#fetch = fetch;
  }

  load(): Promise<void> {
    if (this.#loading) return this.#loading;
    this.state = 'loading';
    asked++;
    const arrival = this.#fetch().then(({ default: part }) => {
      addParts({ part });
      comingParts.delete(this.#need);
      this.#settle('present');
    });
    this.#loading = withDeadline(TIMEOUT_MS, new AbortController().signal, () => arrival).catch((cause) => {
      this.error = new Error(`The kit's part "${this.#name}" could not be loaded: ${messageOf(cause)}`, { cause });
      this.#settle('failed');
    });
    return this.#loading;
  }

  #settle(state: Coming['state']): void {
    this.state = state;
    for (const watcher of [...partWatchers]) watcher(this.#need);
  }
}

/** Has a part fetched when a page first needs it. */
export function expectPart(name: string, need: Need, fetch: () => Promise<{ default: Part }>): void {
  const part = new ComingPart(name, need, fetch);
  comingParts.set(need, part);
  need.expect?.(part);
}
