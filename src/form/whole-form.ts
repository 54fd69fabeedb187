import { parseInputName } from '../engine/php/input-names.js';
import { announce } from './announcer.js';
import { type Entry, findAll, holds, sameEntries } from './controls.js';
import { InvalidEvent } from './events.js';
import type { Field, Problem } from './field.js';
import { errorsOf, uncheckedOf } from './outcome.js';
import type { Session } from './session.js';

/** How often one wait may begin again. A value that differs at each reading, such as a time, must not hold it for ever. */
const MAX_ROUNDS = 5;

/** All that verdicts rest on: what the form would send, and what its controls say is wrong. */
const snapshot = ({ source }: Session): Entry[] => [
  ...source.entries(),
  ...source.controls().map((control): Entry => ['', control.validationMessage ?? `${control.validity?.valid}`]),
];

/** The paths that a part of the form speaks for even with no control: its message slots, and its lists with no rows. */
function pathsIn(part: Element): string[] {
  const slots = findAll(part, '[data-error-for]').map((slot) => slot.dataset.errorFor!);
  const named = findAll<HTMLTemplateElement>(part, 'template').flatMap(({ content }) => [
    ...content.querySelectorAll('[name]'),
  ]);
  const lists = named.map((control) => parseInputName(control.getAttribute('name')!.split(/\[[{\]]/)[0]!).join('.'));
  return [...slots, ...lists].filter(Boolean);
}

/**
 * Judges every field, or those wholly inside `part`, and gives them once each has a verdict on its present value. It is
 * a promise only if there was something to wait for, and then never resolves within the present task.
 */
export function judgeAll(session: Session, isWanted: () => boolean, part?: Element): Field[] | Promise<Field[]> {
  const { host, map, judging, resets } = session;
  const outdated = session.read();
  session.reportMistake();
  if (!outdated) return [];
  if (host.isConnected) announce(host, '');

  const spokenFor = new Set(part ? pathsIn(part).map((path) => map.ownerOrLoose(path)) : []);
  const isInPart = (field: Field): boolean =>
    field.isLoose ? spokenFor.has(field) : field.allControls.every((control) => holds(part!, control));
  const inScope = (): Field[] => [...map.fields].filter((field) => !field.disabled && (!part || isInPart(field)));
  const fields = inScope();
  for (const field of fields) field.serverErrors = undefined;
  judging.judge([...fields, ...outdated], 'submit', !part);
  session.asking.flush();
  if (!judging.waits(inScope()).length) return inScope();

  let seen = snapshot(session);
  let rounds = 0;
  const finish = async (): Promise<Field[]> => {
    for (let waits; (waits = judging.waits(inScope())).length;) {
      await Promise.all(waits);
      // A form that is still dispatching its submit event ignores a request for another.
      await new Promise((resolve) => setTimeout(resolve));
      if (!isWanted() || resets !== session.resets) break;
      session.sync([], 'submit');
      const unjudged = inScope().filter((field) => !field.state);
      if (unjudged.length) judging.judge(unjudged, 'submit');
      if (judging.waits(inScope()).length) continue;

      // An edit can break a rule that no field is watching: a constraint, or that of a path with no control.
      const before = seen;
      if (sameEntries(before, (seen = snapshot(session))) || ++rounds > MAX_ROUNDS) break;
      judging.judge(inScope(), 'submit', !part);
      session.asking.flush();
    }
    return inScope();
  };
  return finish();
}

/** If any of `fields` stands in the way of a submit, tells the page, moves focus, and gives true. */
export function refuse(session: Session, fields: Field[]): boolean {
  const wrong = fields.find((field) => session.stopsSubmit(field));
  session.display.hold(false);
  if (!wrong) return false;
  session.host.dispatchEvent(new InvalidEvent(errorsOf(fields), uncheckedOf(fields)));
  session.display.present(wrong);
  return true;
}

/** Shows the server's errors in place of any earlier ones. Gives their fields, in page order. */
export function showServerErrors({ map, judging, display }: Session, located: [Field, Problem][]): Field[] {
  const faulted = (): Field[] => [...map.fields].filter((field) => field.serverErrors);
  const earlier = faulted();
  for (const field of earlier) field.serverErrors = undefined;
  for (const [given, problem] of located) {
    // A disabled field is never judged, yet the person must learn why the server refused.
    const field = given.disabled ? map.ownerOrLoose('') : given;
    (field.serverErrors ??= []).push(problem);
  }
  const fields = faulted();
  judging.judge([...earlier, ...fields], 'submit');
  display.hold(false);
  return fields;
}
