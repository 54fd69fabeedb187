import { controlsIn, type Field, isWithoutControl } from '../../model/field.js';
import type { Validity } from '../../model/verdict.js';
import type { Control } from '../dom/controls.js';
import { type StandIn, standInOf } from '../widgets/stand-ins.js';
import { elementOf, visibleControlsIn } from '../dom/field-controls.js';
import { ensureId } from '../dom/own-nodes.js';
import { findWithin } from '../dom/traversal.js';
import { type ClassNames, words } from './class-names.js';
import { mark, type Marks, NO_MARKS, unmarkCopy } from './marks.js';
import { MessageNode } from './message-node.js';
import { anchorFor, marginBelow, outsideOf } from './placement.js';
import type { Look, PagesMessages, PrintedLook } from './look.js';
import type { Slots } from './slots.js';
import { widgets } from '../widgets/support.js';

interface Painted extends Look {
  node: MessageNode | undefined;
  /** The page's own nodes that show the text, and what they leave to `node`. */
  printed: PrintedLook | undefined;
}

/** What was found out about a field's place, before anything is written. */
interface Study {
  anchor?: ChildNode;
  /** The space that the page keeps below the anchor, in pixels. */
  margin?: number;
  printed?: PrintedLook;
}

export interface Setting {
  classes: ClassNames;
  /** Where the message of a path with no control goes. Nowhere, if a summary lists it. */
  boxForOthers: Element | undefined;
}

const BY_SEVERITY: (Validity | undefined)[] = ['valid', 'pending', 'unchecked', 'invalid'];

/** One of a group of boxes, whether they are named `tags[]` or `may[read]`. It shares the group's verdict. */
const isBox = (field: Field): boolean =>
  field.isOption ||
  [field, field.parent!.members[0], field.parent!.members.at(-1)].every((one) => one?.controls[0]?.kind === 'checkbox');

/** A part of one value, as `born[day]` is. A list's rows have keys with digits, and a list's error marks none of them. */
const isPart = (field: Field): boolean =>
  [field.parent!.members[0]!, field.parent!.members.at(-1)!].some(({ keys }) => /^\D+$/.test(keys.at(-1) ?? ''));

function idsOf(painted: Painted | undefined): string[] {
  const ids = painted?.printed?.shown.map(ensureId) ?? [];
  return painted?.node ? [...ids, painted.node.id] : ids;
}

/** Puts fields' messages and marks on the page, and knows what it has put there. */
export class Painter {
  readonly #painted = new Map<Field, Painted>();
  readonly #slots: Slots;
  readonly #printed: PagesMessages;
  /** The widget that each control had when it was last painted. */
  readonly #standIns = new WeakMap<Control, StandIn>();
  /** The widgets that carry a control's marks. */
  readonly #marked = new WeakMap<Control, StandIn>();
  /** The control whose marks each part of a widget was given. */
  readonly #markedFor = new WeakMap<Element, Control>();

  constructor(slots: Slots, printed: PagesMessages) {
    this.#slots = slots;
    this.#printed = printed;
  }

  get fields(): Field[] {
    return [...new Set([...this.#painted.keys(), ...this.#printed.fields])];
  }

  lookOf(field: Field): Look | undefined {
    return this.#painted.get(field);
  }

  messageOf(field: Field): HTMLElement | undefined {
    const { node, printed } = this.#painted.get(field) ?? {};
    return node?.element ?? printed?.shown.at(-1);
  }

  controlMarkedOn(part: Element): Control | undefined {
    return this.#markedFor.get(part);
  }

  /** Looks the whole form over for the author's slots, and clears copies of our work. Gives the fields to paint again. */
  survey(scope: Element, classes: ClassNames): Field[] {
    this.#slots.clear();
    this.surveyAddition(scope, classes);
    return this.displaced();
  }

  /** As `survey`, for one new element. Tells whether it can have displaced a message. */
  surveyAddition(root: Element, classes: ClassNames): boolean {
    const stateClasses = BY_SEVERITY.flatMap((state) => words(classes[state!]));
    for (const element of findWithin(root, '[data-validity]')) unmarkCopy(element, stateClasses);
    const hasSlots = this.#slots.addFrom(root);
    return hasSlots || this.#printed.fields.length > 0 || !!root.nextElementSibling?.hasAttribute('data-error-for');
  }

  /** The fields whose messages are not as they were written, or not where they belong. */
  displaced(): Field[] {
    const found = this.#printed.fields;
    for (const [field, { node, text, serversText }] of this.#painted) {
      const slot = this.#slots.of(field);
      // The page may have printed a server's error by now.
      if (serversText || (text && ((slot && slot !== node?.element) || node?.shows(text) === false))) found.push(field);
    }
    return found;
  }

  paint(looks: Map<Field, Look>, setting: Setting): void {
    // Styles are asked for before anything is written, or the browser would work them out anew for each field.
    const studies = new Map<Field, Study>();
    for (const [field, look] of looks) studies.set(field, this.#study(field, look));
    // A renamed row hands its slot to another field, so every old message goes before a new one is written.
    for (const [field, look] of looks) {
      const node = this.#painted.get(field)?.node;
      const text = studies.get(field)!.printed?.rest ?? look.text;
      if (node?.isSlot && (!text || node.element !== this.#slots.of(field))) node.erase();
    }
    for (const [field, look] of looks) this.#paintField(field, look, studies.get(field)!, setting);
  }

  #study(field: Field, look: Look): Study {
    const anchor = look.state && this.#anchorOf(field, !!look.text);
    const printed = this.#printed.study(field, look);
    return printed?.place
      ? { printed, anchor: outsideOf(printed.place) }
      : { printed, anchor, margin: marginBelow(anchor) };
  }

  /** Finds the widgets of a field's controls, and the node that its message is to follow. */
  #anchorOf(field: Field, hasMessage: boolean): ChildNode | undefined {
    const visible = hasMessage || field.controls.length ? visibleControlsIn(field) : [];
    for (const control of visible) {
      const standIn = standInOf(control);
      if (standIn) this.#standIns.set(control, standIn);
      else this.#standIns.delete(control);
    }
    if (!hasMessage || isWithoutControl(field)) return undefined;
    const controls = visible.length ? visible : controlsIn(field).map(elementOf);
    return anchorFor(controls, this.#standIns.get(controls.at(-1)!));
  }

  #markWithWidget(control: Control, marks: Marks): void {
    mark(control, marks);
    // A hidden input that is right has nothing to say, and may only seem to have the widget of its neighbour.
    const isUnsure = marks.state === 'valid' && control.type === 'hidden' && !widgets.declaredStandInOf(control);
    const standIn = isUnsure ? undefined : this.#standIns.get(control);
    const before = this.#marked.get(control);
    if (before && before.operated !== standIn?.operated) {
      for (const part of [before.box, before.operated]) mark(part, NO_MARKS);
      this.#marked.delete(control);
    }
    if (!standIn) return;
    if (standIn.box !== standIn.operated) mark(standIn.box, { ...marks, ids: [], isFrame: true });
    mark(standIn.operated, marks);
    this.#marked.set(control, standIn);
    this.#markedFor.set(standIn.box, control).set(standIn.operated, control);
  }

  /** Sets the marks of a field's controls by what is painted for it, and for its group. */
  #markControls(field: Field, classes: ClassNames): void {
    if (!field.controls.length) return;
    const own = this.#painted.get(field);
    const group = field.parent && !field.disabled ? this.#painted.get(field.parent) : undefined;
    const isWorse = group && BY_SEVERITY.indexOf(group.state) > BY_SEVERITY.indexOf(own?.state);
    const isShared = isWorse && (isBox(field) || (group.state === 'invalid' && isPart(field)));
    const state = isShared ? group.state : own?.state;
    const marks = { state, ids: [...idsOf(own), ...idsOf(group)], classes: words(classes[state!]) };
    for (const control of field.controls) if (!control.hidden) this.#markWithWidget(elementOf(control), marks);
  }

  #paintField(field: Field, look: Look, { anchor, margin = 0, printed }: Study, setting: Setting): void {
    const { state, serversText } = look;
    const text = printed?.rest ?? look.text;
    const before = this.#painted.get(field)?.node;
    const slot = this.#slots.of(field);
    const hasPlace = slot || !isWithoutControl(field) || setting.boxForOthers;
    const canStay = before && (slot ? before.element === slot : !before.isSlot);
    let node: MessageNode | undefined;
    if (text && hasPlace) node = canStay ? before : new MessageNode(slot);
    if (before && before !== node && !before.isSlot) before.erase();
    if (slot) this.#slots.noteWritten(slot, node ? text : '');
    const path = field.path || (field.parent?.path ?? '');
    node?.write({ text, path, isNotice: state === 'unchecked', className: setting.classes.message });
    if (node && !slot) {
      if (anchor) node.placeAfter(anchor);
      else node.placeAtTopOf(setting.boxForOthers!);
      node.closeUp(margin);
    }
    if (state) this.#painted.set(field, { state, text: look.text, serversText, node, printed });
    else this.#painted.delete(field);

    this.#markControls(field, setting.classes);
    if (before || node || printed || (field.members[0] && isBox(field.members[0])))
      for (const member of field.members) this.#markControls(member, setting.classes);
    if (printed) this.#printed.apply(field, printed.shown, { isInvalid: state === 'invalid' });
  }
}
