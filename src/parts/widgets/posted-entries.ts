import type { Entry } from '../../model/snapshot.js';
import { asSent, type Control, nameOf, NOT_SENT } from '../../page/dom/controls.js';
import { adapterOf } from './calls.js';
import { heldBy, postedBy } from './will-post.js';
import { type PostedValue, toEntry } from '../../page/widgets/support.js';

const isSent = (control: Control): boolean => !!nameOf(control) && !control.matches(NOT_SENT);

/** A form's entries, with what widgets will post in place of what their controls hold. */
export function withPostedValues(entries: Entry[], controls: Control[]): Entry[] {
  const changed = new Map<Control, PostedValue[]>();
  for (const control of controls) {
    const posted = postedBy(control);
    if (!posted || posted.kind === 'unknown' || !isSent(control)) continue;
    // A mask that has a `value` property of its own may have `FormData` give that too, though the browser posts the text.
    if (posted.kind === 'changed' || Object.hasOwn(control, 'value')) changed.set(control, posted.values);
  }
  if (!changed.size) return entries;

  // The entries of one name come in the order of the controls that send them.
  const indexesByName = new Map([...changed.keys()].map((control) => [nameOf(control), [] as number[]]));
  entries.forEach(([name], index) => indexesByName.get(name)?.push(index));
  const replaced = new Set<number>();
  const putBefore = new Map<number, Entry[]>();
  for (const control of controls) {
    const name = nameOf(control);
    const indexes = indexesByName.get(name);
    if (!indexes || !isSent(control)) continue;
    const place = indexes[0] ?? entries.length;
    const held = heldBy(control);
    const own = indexes.splice(0, held.length);
    const values = changed.get(control);
    // A `formdata` listener has the last word, unless it has seen a text that the editor will replace before a submit.
    const isOverruled =
      !(adapterOf(control)?.save && postedBy(control)?.kind === 'changed') &&
      typeof held[0] === 'string' &&
      ![held[0], `${control.value}`].some((text) => asSent(text) === entries[place]?.[1]);
    if (!values || isOverruled) continue;
    for (const index of own) replaced.add(index);
    putBefore.set(place, [...(putBefore.get(place) ?? []), ...values.map((value) => toEntry(name, value))]);
  }
  const posted = entries.flatMap((entry, index) => [
    ...(putBefore.get(index) ?? []),
    ...(replaced.has(index) ? [] : [entry]),
  ]);
  return posted.concat(putBefore.get(entries.length) ?? []);
}
