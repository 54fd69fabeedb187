// Turns a list on the page into what is stored of it. What is empty is left out, since the room is limited.
import { defaultsOf } from '../../../page/dom/control-values.js';
import { type Control, nameOf } from '../../../page/dom/controls.js';
import { closest } from '../../../page/dom/traversal.js';
import { controlsOf, innerLists } from '../list/row-controls.js';
import type { RowList } from '../list/row-list.js';
import { shownBy } from '../../widgets/widget-values.js';
import { ticketOf } from './dragged-rows.js';
import { canMark, hidingOf, unkeptMarksOf } from './hidden-rows.js';
import type { PageMemory } from './page-memory.js';
import type { Content, KeptList, KeptRow, OwnRow, RemovalNote } from './record.js';
import { notesAbout, notesIn } from './removal-notes.js';
import { idDigestOf, idsIn, isBlank, shownDigestOf } from './row-identity.js';
import type { RowValues } from './row-notes.js';
import { type NamedControl, nameRowControls } from './stored-names.js';

const unlessEmpty = <Some extends object>(some: Some): Some | undefined =>
  Object.keys(some).length ? some : undefined;

const contentOf = (named: NamedControl[], read: (control: Control) => string[] | undefined): Content =>
  Object.fromEntries(named.flatMap(([name, control]) => (read(control) ? [[name, read(control)!]] : [])));

const templateValuesOf = ({ template }: RowList): RowValues =>
  new Map(controlsOf([template.root]).map((control) => [control, defaultsOf(control)]));

export function keepRow(page: PageMemory, list: RowList, row: HTMLElement, blank = templateValuesOf(list)): KeptRow {
  const { secrets } = page;
  const { values, host, unkeptMarks } = page.rows.of(row);
  const parts = list.partsOf(row);
  const hiding = hidingOf(row);
  const losesMark = !!hiding && unkeptMarksOf(parts, secrets) !== unkeptMarks;
  const named = nameRowControls(list, row).filter(([, control]) => secrets.mayBeKept(control));
  const edited = named.filter(
    ([, control]) => page.controls.isEdited(control, values.get(control)) && !(losesMark && canMark(control)),
  );
  const kept: KeptRow = {
    edits: unlessEmpty(contentOf(edited, shownBy)),
    ticket: ticketOf(page, row),
    // A row that is hidden with no mark, as by a filter, is the page's to hide again.
    hiding: edited.some(([, control]) => canMark(control)) ? hiding : undefined,
    lists: unlessEmpty(innerLists(row).map((inner) => keepList(page, inner))),
  };
  const present: RowValues = new Map(controlsOf(parts).map((control) => [control, shownBy(control)]));
  const isOwn = page.listOf(list.host)!.own.has(row);
  if (isOwn && (!isBlank(values, blank) || isBlank(present, blank))) return kept;

  // The person added this row, or typed into a blank one, so it can be made again.
  const looks = [values, present].map((some) => shownDigestOf(some, secrets));
  const isStoredHidden = (control: Control): boolean => control.type === 'hidden' && secrets.mayBeKept(control);
  const names = [...present.keys()].map((control) => [nameOf(control), isStoredHidden(control)]);
  const worthKeeping = named.filter(([name, control]) => {
    const [given] = values.get(control) ?? [];
    return !kept.edits?.[name] || (given && given !== kept.edits[name][0]);
  });
  return {
    ...kept,
    given: contentOf(worthKeeping, (control) => values.get(control)),
    id: idDigestOf(present) || undefined,
    shown: unlessEmpty(looks.filter((digest) => digest !== shownDigestOf(blank, secrets))),
    names: host === list.host ? undefined : Object.fromEntries(names),
  };
}

function keepOwnRows(page: PageMemory, host: Element, notes: RemovalNote[]): OwnRow[] {
  const own = page.ownRowsOf(host);
  const identities = page.identitiesOf(own);
  return own.map((row, index) => {
    const identity = identities[index]!;
    if (row.isConnected) return { identity, ticket: ticketOf(page, row) };
    const lists = innerLists(row).map((inner) => keepOwnRows(page, inner, []));
    return {
      identity,
      notes: unlessEmpty(notesAbout(notes, idsIn(page.rows.of(row).values))),
      lists: lists.flat().some((inner) => inner.ticket ?? inner.lists) ? lists : undefined,
    };
  });
}

export function keepList(page: PageMemory, host: Element): KeptList | null {
  const list = page.listOf(host)?.steps.list();
  if (!list) return null;
  const own = page.ownRowsOf(host);
  const indexes = new Map(own.map((row, index) => [row, index]));
  const form = closest(host, 'form');
  const notes = form && own.some((row) => !row.isConnected) ? notesIn(page, form) : [];
  const blank = templateValuesOf(list);
  return {
    own: keepOwnRows(page, host, notes),
    comesLate: own.some((row) => page.rows.of(row).isLate),
    rows: list.rows
      .filter((row) => page.rows.has(row))
      .map((row) => ({ origin: indexes.get(row), ...keepRow(page, list, row, blank) })),
  };
}

/** Whether a list is other than the page brought it. If not, the server's list is the better one by the time of a return. */
export const isChanged = (list: KeptList | null): list is KeptList =>
  !!list &&
  (list.rows.length !== list.own.length ||
    list.rows.some((row, index) => row.origin !== index || row.edits || row.lists?.some(isChanged)));
