export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const figure = (value) => `${+value.toPrecision(3)}`;

/**
 * The median milliseconds of one call of each function. They take turns, a short burst each, so that a noisy moment
 * falls on all of them alike.
 */
export async function race(contenders, { rounds = 21, burst = 30 } = {}) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  const warmUp = Math.ceil(rounds / 3);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      const start = performance.now();
      let calls = 0;
      do {
        const result = work();
        if (result instanceof Promise) await result;
        calls++;
      } while (performance.now() - start < burst);
      if (round >= 0) times[name].push((performance.now() - start) / calls);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/** Prints times, and ours as a multiple of each. */
export function report(title, times, ours = times.ours) {
  console.log(`\n${title}`);
  for (const [name, time] of Object.entries(times)) {
    console.log(
      `  ${name.padEnd(26)}${figure(time).padStart(9)} ms${time === ours ? '' : `   ours takes ${figure(ours / time)}x`}`,
    );
  }
}
