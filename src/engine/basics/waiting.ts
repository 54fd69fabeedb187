const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Goes on at once when the value is no promise, so that rules which never wait work in `validateSync`. */
export const whenReady = <T, R>(value: T | PromiseLike<T>, next: (value: T) => R | Promise<R>): R | Promise<R> =>
  isThenable(value) ? Promise.resolve(value).then(next) : next(value);

/** Settles as `work` does, or rejects as soon as the signal aborts, even if the work pays it no heed. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal!.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', stop));
  });
}

/** Runs `work` with a signal that aborts with the outer one, or after `limit` ms. It rejects then. */
export async function withDeadline<T>(
  limit: number,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  outer.throwIfAborted();
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`No answer came within ${limit} ms.`)), limit);
  try {
    return await unlessAborted(unlessAborted(Promise.resolve(work(controller.signal)), controller.signal), outer);
  } finally {
    clearTimeout(timer);
    if (outer.aborted) controller.abort(outer.reason);
  }
}

/** Waits, and rejects at once on abort. */
export const sleep = (time: number, signal: AbortSignal): Promise<void> =>
  unlessAborted(new Promise((resolve) => setTimeout(resolve, time)), signal);
