import { askedCount, comingParts, partWatchers, presentParts } from '../loading/catalog.js';
import type { Coming, Hooks, Need, Part } from '../loading/part.js';
import { reportProblem } from '../page/dom/events.js';
import { listen, onAbort } from '../page/dom/listening.js';

/** The parts of one element: those that are there, and the stand-ins of those that it needs and that are not. */
export class JoinedParts<Access, Own extends Hooks> {
  readonly #host: HTMLElement;
  readonly #tag: string;
  readonly #access: Access;
  readonly #joined = new Map<Part, Own>();
  #missed = new Map<Need, { part: Coming; hooks: Own | undefined }>();
  readonly #reported = new Set<Coming>();
  #hooks: Own[] = [];
  /** How many of the page's parts had been asked for at the last look. */
  #askedCount = 0;
  #signal: AbortSignal | undefined;

  /** `access` is what the parts may use of the element. */
  constructor(host: HTMLElement, tag: string, access: Access) {
    this.#host = host;
    this.#tag = tag;
    this.#access = access;
  }

  get hooks(): readonly Own[] {
    return this.#hooks;
  }

  /** `onChange` is told when a part that the element needs has come, or has failed to. */
  start(signal: AbortSignal, onChange?: () => void): void {
    this.#signal = signal;
    for (const hooks of this.#hooks) hooks.start?.(signal);
    this.#join();
    if (!comingParts.size) return;
    const onSettled = (need: Need): void => {
      this.#join();
      if (!this.#missed.has(need) && !this.#needs(need)) return;
      this.look();
      onChange?.();
    };
    // A library may come into the page after the element.
    listen(window, 'load', () => this.look(), { signal });
    partWatchers.add(onSettled);
    onAbort(signal, () => partWatchers.delete(onSettled));
  }

  /** Finds out which parts the element needs as it is now, and has them loaded. */
  look(): void {
    this.#join();
    const before = this.#missed;
    const missed: typeof before = new Map();
    for (const [need, part] of comingParts as Map<Need<Access, Own>, Coming>) {
      if (!this.#needs(need)) continue;
      void part.load();
      missed.set(need, before.get(need) ?? { part, hooks: this.#started(need.meanwhile?.(this.#access, part)) });
      if (part.state !== 'failed' || this.#reported.has(part)) continue;
      this.#reported.add(part);
      queueMicrotask(() => reportProblem(this.#host, part.error));
    }
    this.#missed = missed;
    this.#askedCount = askedCount();
    this.#hooks = [...this.#joined.values(), ...[...missed.values()].flatMap(({ hooks }) => hooks ?? [])];
  }

  /** Resolves once the parts that the element needs have come or failed. Nothing, if none of those is loading. */
  arrival(counts: (need: Need) => boolean = () => true): Promise<unknown> | undefined {
    // A stand-in, for a rule or a widget, asks for its part by itself.
    if (this.#askedCount !== askedCount()) this.look();
    const awaited = [...this.#missed].filter(([need, { part }]) => part.state === 'loading' && counts(need));
    return awaited.length ? Promise.all(awaited.map(([, { part }]) => part.load())) : undefined;
  }

  #needs(need: Need): boolean {
    return this.#isFor(need) && !!(need as Need<Access, Own>).isNeededBy?.(this.#access);
  }

  #isFor({ joins = 'validated-form' }: Pick<Part, 'joins'>): boolean {
    return joins === this.#tag;
  }

  #join(): void {
    for (const part of presentParts as Set<Part<Access, Own>>) {
      if (!part.join || !this.#isFor(part) || this.#joined.has(part)) continue;
      const hooks = this.#started(part.join(this.#access));
      this.#joined.set(part, hooks);
      this.#hooks = [...this.#hooks, hooks];
    }
  }

  #started<Some extends Own | undefined>(hooks: Some): Some {
    if (this.#signal?.aborted === false) hooks?.start?.(this.#signal);
    return hooks;
  }
}
