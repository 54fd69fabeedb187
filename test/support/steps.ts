// What the tests are waiting for now, so that one which runs out of time can say where it was.
const open = (globalThis[Symbol.for('open steps')] ??= new Set());

export function step(name, work) {
  const entry = { name: name.replace(/\s+/g, ' ').slice(0, 160) };
  open.add(entry);
  return Promise.resolve(work).finally(() => open.delete(entry));
}

export const openSteps = () => [...open].map(({ name }) => name).join(' > ') || 'none that has a name';

/** Makes a step of each call of an object's methods that gives a promise. */
export function nameSteps(object, names) {
  for (const name of names) {
    const method = object[name];
    object[name] = (...given) => {
      const result = method.apply(object, given);
      return result instanceof Promise ? step(`${name}(${given.join(', ')})`, result) : result;
    };
  }
  return object;
}
