/** What an element calls on each part that has joined it. Each kind of element has further hooks of its own. */
export interface Hooks {
  /** The element is in the page, until the signal aborts. */
  start?(signal: AbortSignal): void;
}

/** What the core can do without. It is the default export of `index.ts` in a folder of `src/parts`. */
export interface Part<Access = never, Own extends Hooks = object> {
  /** Adds what it brings to the whole page: rules, widgets' adapters or an element. */
  install?(): void;
  /** The tag of the elements that it joins: `validated-form` unless given. */
  joins?: string;
  /** Called once for each of those, whether or not that has a use for the part now. */
  join?(element: Access): Own;
}

/** A part that is not there yet. */
export interface Coming {
  /** A part that has `failed` may still come, if it was only slow. */
  readonly state: 'absent' | 'loading' | 'failed' | 'present';
  readonly error: Error | undefined;
  /** Starts the loading, once. Resolves when the part has come or has failed. */
  load(): Promise<void>;
}

/** When a part is loaded, and what happens until then. It is the default export of `need.ts`, which every page loads. */
export interface Need<Access = never, Own extends Hooks = Hooks> extends Pick<Part, 'joins'> {
  isNeededBy?(element: Access): boolean;
  /** The saves of an element that wait while it loads: those that are `judged`, or `all`. None unless given. */
  holds?: 'judged' | 'all';
  /** Called once, at the start: puts stand-ins in place, or looks out for markup in the page. */
  expect?(part: Coming): void;
  /** The hooks for an element that needs the part and does not have it. */
  meanwhile?(element: Access, part: Coming): Own;
}
