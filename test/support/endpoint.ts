import { step } from './steps.js';

/** Waits until `test` gives something truthy, and gives that. */
export const until = (test, what = String(test)) => step(`until ${what}`, poll(test, what));

async function poll(test, what) {
  for (const end = Date.now() + 15_000; Date.now() < end; await pause(10)) {
    const found = await test();
    if (found) return found;
  }
  throw new Error(`Never happened: ${what}`);
}

export const pause = (time = 40) => new Promise((resolve) => setTimeout(resolve, time));

/** A new endpoint on the scripted server, with the replies that it is to give first. */
export async function endpoint(replies = [], origin = '') {
  const url = `${origin}/scripted/${crypto.randomUUID()}`;
  const script = (next) => fetch(`${url}/script`, { method: 'PUT', body: JSON.stringify(next) });
  const requests = async () => (await fetch(`${url}/requests`)).json();
  await script(replies);
  return {
    url,
    script,
    requests,
    /** Waits for that many requests, and gives all that have come. */
    received: (count) => until(() => requests().then((all) => all.length >= count && all), `request ${count}`),
    release: (index) => fetch(`${url}/release?${index}`, { method: 'POST' }),
  };
}
