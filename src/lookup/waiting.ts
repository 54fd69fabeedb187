/** Runs `work` with a signal that aborts with the outer one or after `limit` ms, and rejects then even if `work` does not. */
export function withDeadline<T>(
  limit: number,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout>;
  let onAbort: () => void;
  return new Promise<T>((resolve, reject) => {
    outer.throwIfAborted();
    const stop = (reason: unknown): void => {
      reject(reason);
      controller.abort(reason);
    };
    timer = setTimeout(() => stop(new Error(`No answer came within ${limit} ms.`)), limit);
    outer.addEventListener('abort', (onAbort = () => stop(outer.reason)));
    Promise.resolve(work(controller.signal)).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    outer.removeEventListener('abort', onAbort);
  });
}

/** Waits, and rejects at once on abort. */
export const sleep = (time: number, signal: AbortSignal): Promise<void> =>
  withDeadline(time, signal, () => new Promise<void>(() => {})).catch(() => signal.throwIfAborted());
