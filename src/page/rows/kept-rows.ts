import { type Control, nameOf } from '../dom/controls.js';
import { closest } from '../dom/traversal.js';
import { type LeftRow, leftListsOf, ticketOf } from './dragged-rows.js';
import { isEdited } from './given-values.js';
import { canMark, type Hiding, hidingOf, unkeptMarksOf } from './hidden-rows.js';
import { type Note, notesAbout, notesIn } from './removal-notes.js';
import { type Content, controlsOf, defaultsOf, namedControlsOf, shownBy } from './row-content.js';
import { idDigestOf, identitiesOf, type Identity, idsIn, isBlank, shownDigestOf, type Values } from './row-identity.js';
import type { RowList } from './row-list.js';
import { innerLists, lists, origins, ownRowsOf } from './row-origins.js';
import { mayBeKept } from './secrets.js';

/** A row as the person left it. */
export interface KeptRow {
  /** Its index among the page's own rows. A row that came after the person began has none. */
  origin: number | undefined;
  /** What the person changed. The rest is the server's, which may have changed it by the time that they return. */
  edits: Content;
  /** What it came with, if it can be made again. A record that the server no longer has cannot. */
  given?: Content;
  /** Digests by which to know it if the page has it after all, as when it was saved: of its id, and of what it showed. */
  id: string;
  shown: string[];
  /** For a row that was dragged here from another list: its controls' names, and whether each is a hidden input's. */
  names?: Record<string, boolean>;
  /** And if it is one of that list's own, its ticket there. */
  ticket?: string;
  hiding?: Hiding;
  lists: (KeptList | null)[];
}

/** A list as the person left it. */
export interface KeptList {
  /** The page's own rows, those that were removed included. */
  own: Identity[];
  /** What the page wrote when each of those was removed. */
  notes: Note[][];
  /** For those that were dragged into another list, the ticket by which that list asks for them. */
  tickets: (string | undefined)[];
  /** For those that were removed after a row had been dragged out of them, the lists that they had. */
  emptied: (LeftRow[][] | undefined)[];
  /** Whether some came from a script or from `values`, which can be well after the page has loaded. */
  comesLate: boolean;
  rows: KeptRow[];
}

const namesOf = (controls: Control[]): Record<string, boolean> =>
  Object.fromEntries(controls.map((control) => [nameOf(control), control.type === 'hidden' && mayBeKept(control)]));

const contentOf = (named: [string, Control][], read: (control: Control) => string[] | undefined): Content =>
  Object.fromEntries(named.flatMap(([name, control]) => (read(control) ? [[name, read(control)!]] : [])));

const templateValuesOf = ({ template }: RowList): Values =>
  new Map(controlsOf([template.root]).map((control) => [control, defaultsOf(control)]));

export function keepRow(list: RowList, row: HTMLElement, origin?: number, blank = templateValuesOf(list)): KeptRow {
  const { values, host, unkeptMarks } = origins.get(row)!;
  const parts = list.partsOf(row);
  const hiding = hidingOf(row);
  const losesMark = !!hiding && unkeptMarksOf(parts) !== unkeptMarks;
  const named = namedControlsOf(list, row).filter(([, control]) => mayBeKept(control));
  const edited = named.filter(
    ([, control]) => isEdited(control, values.get(control)) && !(losesMark && canMark(control)),
  );
  const present = new Map(controlsOf(parts).map((control) => [control, shownBy(control)]));
  const canBeRemade = origin === undefined || (isBlank(values, blank) && !isBlank(present, blank));
  return {
    origin,
    edits: contentOf(edited, shownBy),
    given: canBeRemade ? contentOf(named, (control) => values.get(control)) : undefined,
    id: idDigestOf(present),
    shown: [values, present].map(shownDigestOf).filter((digest) => digest !== shownDigestOf(blank)),
    names: host === list.host ? undefined : namesOf(controlsOf(parts)),
    ticket: ticketOf(row),
    // A row that is hidden with no mark, as by a filter, is the page's to hide again.
    hiding: edited.some(([, control]) => canMark(control)) ? hiding : undefined,
    lists: innerLists(row).map(keep),
  };
}

export function keep(host: Element): KeptList | null {
  const list = lists.get(host)?.rows.list();
  if (!list) return null;
  const own = ownRowsOf(host);
  const ownOrigins = own.map((row) => origins.get(row)!);
  const indexes = new Map(own.map((row, index) => [row, index]));
  const form = closest(host, 'form');
  const notes = form && own.some((row) => !row.isConnected) ? notesIn(form) : [];
  const blank = templateValuesOf(list);
  return {
    own: identitiesOf(ownOrigins),
    notes: own.map((row) => (row.isConnected ? [] : notesAbout(notes, idsIn(origins.get(row)!.values)))),
    tickets: own.map(ticketOf),
    emptied: own.map((row) => (row.isConnected ? undefined : leftListsOf(row))),
    comesLate: ownOrigins.some(({ isLate }) => isLate),
    rows: list.rows.filter((row) => origins.has(row)).map((row) => keepRow(list, row, indexes.get(row), blank)),
  };
}
