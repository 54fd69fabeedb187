// Finds the errors that a page has printed by itself.
import { type Control, isControl } from '../dom/controls.js';
import { OWN_MARK } from '../dom/own-nodes.js';
import { findAll, findWithin, holds, matches, parentOf } from '../dom/traversal.js';
import { asShown } from '../dom/label-text.js';

/** An element that says nothing but an error, or such a text among other things. */
export type PrintedNode = HTMLElement | Text;

/** What a view gives a control that the server refused, by Bootstrap's convention. */
const INVALID_CLASS = 'is-invalid';

const FEEDBACK = `:is(.invalid-feedback,.invalid-tooltip):not([${OWN_MARK}],[data-error-for])`;
const FIELD = ':is(input:not([type=hidden],[type=submit],[type=button]),select,textarea)[name]';
const NO_MESSAGE = `[${OWN_MARK}],[data-error-for],validated-summary,button,select,textarea,script,style,template,[contenteditable]`;
const HELP_CLASS = /hint|help-?text|form-text|description|muted/i;
const ERROR_CLASS = /error|danger|invalid|red/i;

/** An element may have this many letters beside its message, for an icon's name or a word such as "Error". */
const SPARE_LETTERS = 12;

function lettersBeside(text: string, messages: string[]): number {
  const rest = messages.reduce((left, message) => left.replaceAll(message, ''), text);
  return rest.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
}

const isHelp = ({ className }: Element): boolean => HELP_CLASS.test(className) && !ERROR_CLASS.test(className);

/** The outermost nodes within one that say some of the messages, and no more. */
function nodesSaying(node: Node, messages: string[]): PrintedNode[] {
  const text = asShown(node.textContent);
  if (!messages.some((message) => text.includes(message))) return [];
  const letters = lettersBeside(text, messages);
  if (node instanceof Text) return letters ? [] : [node];
  if (!(node instanceof HTMLElement) || matches(node, NO_MESSAGE) || isHelp(node)) return [];
  const canBeHidden = node.localName !== 'label' || node.matches('[class*=error],[class*=invalid]');
  // Rails prints a field's name before its message.
  const endsInIt =
    ERROR_CLASS.test(node.className) && !node.firstElementChild && messages.some((one) => text.endsWith(one));
  if (canBeHidden && (letters <= SPARE_LETTERS || endsInIt) && !node.querySelector(`${NO_MESSAGE},input,label`)) {
    const isBesideOthers = [...node.children].some(
      (child) => child.matches('li') && !nodesSaying(child, messages).length,
    );
    if (!isBesideOthers) return [node];
  }
  // A list with other items is of the whole form's errors.
  return matches(node, 'ul,ol') ? [] : [...node.childNodes].flatMap((child) => nodesSaying(child, messages));
}

/** Whether a box sets fields side by side. A view may print all their errors after them. */
function isLineOfFields(box: Element | null): boolean {
  if (!box || matches(box, 'form')) return false;
  const { display, flexDirection } = getComputedStyle(box);
  return display.endsWith('flex') && flexDirection.startsWith('row');
}

/**
 * The nodes on one side of a field, the nearest first, up to another field's. With `passesLine`, that is a field on
 * another line. Tells whether they reach the form's edge.
 */
function neighbourhood(
  controls: Control[],
  side: 'nextSibling' | 'previousSibling',
  { passesLine = false } = {},
): { nodes: Node[]; reachesEdge: boolean } {
  const own = new Set<Element>(controls);
  const holdsOther = (node: Node): boolean =>
    node instanceof Element && [node, ...findAll(node, FIELD)].some((one) => matches(one, FIELD) && !own.has(one));
  const nodes: Node[] = [];
  let from: Node = side === 'nextSibling' ? controls[0]! : controls.at(-1)!;
  for (;;) {
    for (let node = from[side]; node; node = node[side]) {
      if (!holdsOther(node)) nodes.push(node);
      else if (!passesLine || !isLineOfFields(parentOf(from))) return { nodes, reachesEdge: false };
    }
    const parent = parentOf(from);
    if (!parent || matches(parent, 'form,validated-form,body')) return { nodes, reachesEdge: true };
    from = parent;
  }
}

/** The box that a field has to itself: no other field is in it, and no button that sends the form. */
function ownBoxOf(controls: Control[]): Element {
  let box: Element = controls[0]!;
  for (let parent = parentOf(box); parent && !matches(parent, 'form,validated-form'); parent = parentOf(box)) {
    const others = findAll(parent, `${FIELD},[type=submit],button:not([type])`);
    if (others.some((other) => !controls.includes(other))) break;
    box = parent;
  }
  return box;
}

/** The nodes that stand by a field's controls, nearest first. What comes before the first field is about the whole form. */
function nodesBy(controls: Control[]): [after: Node[], before: Node[]] {
  const { nodes, reachesEdge } = neighbourhood(controls, 'previousSibling');
  const label = nodes.findIndex((node) => node instanceof Element && matches(node, 'label,legend'));
  const box = reachesEdge ? ownBoxOf(controls) : undefined;
  // Django prints a field's list before its label, and gives the form's own list another class.
  const isFields = (node: Node): boolean => node instanceof Element && matches(node, '.errorlist:not(.nonfield)');
  const before = box ? nodes.filter((node, index) => index <= label || holds(box, node) || isFields(node)) : nodes;
  return [neighbourhood(controls, 'nextSibling').nodes, before];
}

/** Where the page has printed these messages by a field. `isTaken` tells a node that is another field's. */
export function findPrinted(controls: Control[], texts: string[], isTaken: (node: Node) => boolean): PrintedNode[] {
  const messages = texts.map(asShown).filter(Boolean);
  const box = ownBoxOf(controls);
  const [after, before] = nodesBy(controls);
  const pastLine = neighbourhood(controls, 'nextSibling', { passesLine: true }).nodes;
  const isInBox = (node: Node): boolean => holds(box, node);
  const nearestFirst = [...after.filter(isInBox), ...before.filter(isInBox), ...after, ...before, ...pastLine];
  const found = nearestFirst.flatMap((node) => nodesSaying(node, messages)).filter((node) => !isTaken(node));
  const nearest = messages.flatMap(
    (message) => found.find((node) => asShown(node.textContent).includes(message)) ?? [],
  );
  return [...new Set(nearest)];
}

function feedbackIn(nodes: Node[]): HTMLElement[] {
  const elements = nodes.filter((node) => node instanceof HTMLElement);
  return elements.flatMap((element) => findWithin(element, FEEDBACK)).filter((element) => asShown(element.textContent));
}

/** The feedback that a view has printed for a control which it marked as invalid: after it, or in its label. */
export function feedbackBeside(controls: Control[]): HTMLElement[] {
  const labels = (controls[0] as HTMLInputElement | undefined)?.labels ?? [];
  const own = controls.length ? feedbackIn([...neighbourhood(controls, 'nextSibling').nodes, ...labels]) : [];
  if (own.length || !controls.length) return [...new Set(own)];
  // Of several after a line of fields, there is no telling whose is which.
  const shared = feedbackIn(neighbourhood(controls, 'nextSibling', { passesLine: true }).nodes);
  return shared.length === 1 ? shared : [];
}

/** The classes by which a page says that a control is wrong, such as `is-invalid`, `input-error` or `border-red-500`. */
export const errorClassesOf = ({ classList }: Control): string[] =>
  [...classList].filter((name) => /^(?:[\w-]+-)?(?:invalid|error|danger)$|^border-red-\d+$/.test(name));

/** The controls that the page, and not one of our verdicts, has marked as invalid. */
export const controlsMarkedByPage = (root: Element): Control[] =>
  findWithin(root, `.${INVALID_CLASS}:not([data-validity=invalid])`).filter(isControl);

/** A quick look, which is often wrong and never misses one. */
export const mayShowErrors = (scope: Element): boolean =>
  !!Element.prototype.querySelector.call(scope, `.${INVALID_CLASS},[data-error-for]:not(:empty)`);
