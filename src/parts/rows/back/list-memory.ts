import { type Control, controlsWithin, nameOf } from '../../../page/dom/controls.js';
import { CollectEvent, type RowsEvent } from '../../../page/dom/events.js';
import { attributeOf, closest, focusedNear, holds } from '../../../page/dom/traversal.js';
import { isRecordId, withoutDigits } from '../list/row-controls.js';
import type { RowList } from '../list/row-list.js';
import type { Rows } from '../list/rows.js';
import { RestoreEvent } from './control-notes.js';
import { placesIn } from './displaced-rows.js';
import { formOf, listenForPresses, listenInForm } from './form-events.js';
import { isChanged, keepList } from './keep-list.js';
import { keepFields } from './outside-fields.js';
import type { KnownList, PageMemory } from './page-memory.js';
import { readRecord } from './read-record.js';
import { entryKey, navigation, recordKey } from './record-key.js';
import {
  deleteRecord,
  isSealed,
  isSealIntact,
  ownerOf,
  sealStorage,
  storedText,
  storeRecord,
  withoutValues,
} from './record-store.js';
import type { KeptRecord } from './record.js';
import { ReturnVisit } from './return-visit.js';
import { isKeepingOff } from './secrets.js';
import { listsOfLoad } from '../early.js';

/**
 * The owner of what one list needs for Back. It notes the rows as they come, stores a record when the page is left, and
 * starts a return when the page is loaded again. A list within a row only takes notes: the outermost one stores them.
 */
export class ListMemory implements KnownList {
  readonly steps: Rows;
  readonly own = new Set<HTMLElement>();
  readonly #host: HTMLElement;
  readonly #page: PageMemory;
  #hasLooked = false;
  /** Whether the person has pressed a key or a pointer. Until then, any change is the page's own doing. */
  #hasBegun = false;
  #hasTyped = false;
  /** `sent` is after a submit or a reset, when nothing is to be kept. */
  #stage: 'untouched' | 'edited' | 'sent' = 'untouched';
  #entry: string | undefined;
  /** Whose values these are, and the storage's seal, as of the last edit. A logout since then changes one or both. */
  #owner = '';
  #seal: string | null = null;
  /** The key of the stored record, for as long as that is true of the list. */
  #storedKey: string | undefined;
  /** Controls that a browser's autofill, say, has told of. */
  readonly #toldOf = new WeakSet<EventTarget>();
  #scripted: string[] | undefined;
  #return: ReturnVisit | undefined;

  constructor(host: HTMLElement, steps: Rows, page: PageMemory) {
    this.steps = steps;
    this.#host = host;
    this.#page = page;
    page.addList(host, this);
    host.addEventListener('validated-rows-change', (event) => this.#noteChangedRow(event));
  }

  /** Notes the rows that came with no event. The page's own are those of the first look, and those `made` from `values`. */
  noteRows(list: RowList, made: HTMLElement[]): void {
    const isDrawn = !this.#hasLooked;
    this.#hasLooked = true;
    const hasOwnKeys = list.rows.some((row, index) => (list.keyOf(row) ?? `${index}`) !== `${index}`);
    for (const row of list.rows.filter((one) => !this.#page.rows.has(one))) {
      const ownKey = hasOwnKeys ? list.keyOf(row) : undefined;
      this.#page.noteOrigin(this.#host, list.partsOf(row), { isDrawn, ownKey });
    }
    if (made.length) for (const row of this.own) if (!row.isConnected) this.own.delete(row);
    for (const row of isDrawn ? list.rows : made) this.own.add(row);
  }

  start(signal: AbortSignal): void {
    this.#entry = entryKey({ mayName: false });
    this.#page.wasSealed ??= isSealed();
    this.#noteWhose();
    this.#watchEdits(signal);
    this.#watchIds(signal);
    this.#watchSending(signal);
    this.#watchEntry(signal);
    this.#page.secrets.watchPasswords(this.#host.getRootNode(), signal);
    window.addEventListener('pagehide', () => this.#save(), { signal });
    window.addEventListener('pageshow', ({ persisted }) => persisted && this.#leaveIfSuperseded(), { signal });

    const listKey = this.#page.listKeys.of(this.#host);
    this.#storedKey = this.#entry && recordKey(this.#entry, listKey);
    if (this.#page.claim(listKey)) this.#prepareReturn(signal);
  }

  /** The script that has added a row has its turn to fill it first. */
  #noteChangedRow({ target, detail: { row } }: RowsEvent): void {
    if (target !== this.#host) return;
    queueMicrotask(() => this.#page.rows.has(row) || this.#page.noteOrigin(this.#host, [row], { isDrawn: false }));
  }

  get #presentOwner(): string {
    return ownerOf(
      closest(this.#host, 'validated-form') ?? formOf(this.#host)?.querySelector('validated-form') ?? null,
    );
  }

  #noteWhose(): void {
    this.#owner = this.#presentOwner;
    this.#seal = sealStorage();
  }

  #prepareReturn(signal: AbortSignal): void {
    const loading = performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
    if (!this.#storedKey || !/back_forward|reload/.test(`${loading?.type}`)) return;
    const stored = readRecord(storedText(this.#storedKey));
    // This list is new since the load, as after a Turbo visit, and the browser has no values for it.
    if (!stored && document.readyState === 'complete' && !listsOfLoad.has(this.#host)) return;
    // On this load, a value that the browser has restored cannot be told from a script's.
    this.#scripted = stored?.scripted;
    if (loading!.type === 'reload') this.#endRecord();
    const record = stored && loading!.type === 'reload' ? { ...stored, list: undefined, fields: undefined } : stored;
    // The page's script has its turn first: it may bring rows, or say whose form this is.
    setTimeout(() => signal.aborted || this.#startReturn(record, signal));
  }

  #startReturn(stored: KeptRecord | undefined, signal: AbortSignal): void {
    const wasCleared = !stored && !this.#page.wasSealed && !!this.#seal;
    const followsAnother = wasCleared || (stored?.owner ?? this.#presentOwner) !== this.#presentOwner;
    const mayReturn = stored && !followsAnother && !isKeepingOff(this.#host);
    if (!mayReturn) this.#endRecord();
    // After another person, a value that may be a script's is better lost than shown.
    const record = mayReturn ? stored : withoutValues({ scripted: followsAnother ? [] : stored?.scripted });
    this.#return = new ReturnVisit(this.#page, this.#host, { record, followsAnother, hasBegun: () => this.#hasBegun });
    this.#return.start(signal);
  }

  /** The browser has kept the whole page as it was left. If another person has come since, it is not theirs to see. */
  #leaveIfSuperseded(): void {
    const form = formOf(this.#host);
    if (!this.#storedKey || !readRecord(storedText(this.#storedKey))?.isSuperseded) return;
    if (form) HTMLFormElement.prototype.reset.call(form);
    this.#stage = 'sent';
    location.reload();
  }

  #watchEdits(signal: AbortSignal): void {
    const host = this.#host;
    listenForPresses(() => this.#begin(), signal);
    const noteInput = (event: Event): void => {
      if (event instanceof RestoreEvent) return;
      this.#hasTyped ||= this.#hasBegun && holds(host, event.target as Node);
      if (this.#hasBegun) this.#page.controls.noteSetByPerson(event.target as Control);
      else this.#toldOf.add(event.target!);
      this.#noteEdit();
    };
    listenInForm(host, ['input'], noteInput, signal);
    for (const type of ['change', 'validated-rows-change'])
      host.addEventListener(type, () => this.#noteEdit(), { capture: true, signal });
    // Typing in an editor's frame sends no event here, and the frame has focus only after the window's `blur`.
    const enterFrame = (): void => {
      const focused = focusedNear(host);
      if (focused?.localName === 'iframe' && holds(formOf(host) ?? host, focused)) this.#noteEdit();
    };
    window.addEventListener('blur', () => setTimeout(enterFrame), { signal });
  }

  /** A script may fill a row that was there already, such as the one that `min` made. It is then a record's. */
  #watchIds(signal: AbortSignal): void {
    const { rows } = this.#page;
    const noteFilled = (control: Control): void => {
      let row: HTMLElement | null = control;
      while (row && !rows.has(row)) row = row.parentElement;
      if (!row || !control.value || !isRecordId(control)) return;
      const { host, values, isRemade } = rows.of(row);
      if (!isRemade && values.get(control)?.[0] === '') this.#page.noteOrigin(host, [row], { isDrawn: false });
    };
    const observer = new MutationObserver((records) => {
      if (this.#hasBegun) return observer.disconnect();
      for (const { target } of records) noteFilled(target as Control);
    });
    observer.observe(this.#host, { subtree: true, attributeFilter: ['value'] });
    signal.addEventListener('abort', () => observer.disconnect());
  }

  #watchSending(signal: AbortSignal): void {
    const root = this.#host.getRootNode();
    const options = { capture: true, signal };
    const onSent = ({ target }: Event): void => {
      if (target !== formOf(this.#host)) return;
      this.#stage = 'sent';
      this.#endRecord();
    };
    for (const type of ['submit', 'reset']) root.addEventListener(type, onSent, options);
    // A fetch submit that was refused or lost has saved nothing.
    const keepAgain = ({ target }: Event): void => {
      if (this.#stage === 'sent' && holds(target as Element, this.#host)) this.#stage = 'edited';
    };
    for (const type of ['validated-invalid', 'validated-error']) root.addEventListener(type, keepAgain, options);
  }

  #watchEntry(signal: AbortSignal): void {
    listenInForm(this.#host, ['click'], () => (this.#entry = entryKey({ mayName: true })), signal);
    // A link within the page, or a script's `pushState`, makes another entry the one that Back returns to.
    const follow = (): void => void (this.#entry = entryKey({ mayName: this.#stage === 'edited' }));
    navigation?.addEventListener('currententrychange', follow, { signal });
    window.addEventListener('hashchange', follow, { signal });
  }

  #noteEdit(): void {
    this.#stage = 'edited';
    this.#entry = entryKey({ mayName: true });
    if (!this.#hasBegun || this.#page.isRestoring) return;
    this.#noteWhose();
    this.#endRecord();
  }

  /** At once, since the page may go without a `pagehide`, as under Turbo, and leave a record that is no longer true. */
  #endRecord(): void {
    if (this.#storedKey) deleteRecord(this.#storedKey);
    this.#storedKey = undefined;
  }

  /** Takes the rows that are there before the person has done anything for the page's own. */
  #begin(): void {
    if (this.#hasBegun) return;
    this.#hasBegun = true;
    const page = this.#page;
    for (const { host, rows } of page.listsWithin(this.#host)) {
      for (const row of rows) if (page.rows.cameIn(row, host)) page.listOf(host)!.own.add(row);
    }
    const isScripted = (control: Control): boolean => !this.#toldOf.has(control) && page.controls.isEdited(control);
    this.#scripted ??= [...new Set(controlsWithin(this.#host).filter(isScripted).map(nameOf).map(withoutDigits))];
  }

  #save(): void {
    if (!this.#entry || !isSealIntact(this.#seal)) return;
    // The person may only be passing through, before the page has brought the rows that their edits belong to.
    if (this.#hasTyped && this.#return?.pendingList) this.#return.end();
    this.#begin();
    this.#owner ||= this.#presentOwner;
    const record = withoutValues({ savedAt: Date.now(), owner: this.#owner, scripted: this.#scripted });
    if (!isKeepingOff(this.#host) && this.#owner === this.#presentOwner) this.#addValuesTo(record);
    this.#storedKey = recordKey(this.#entry, this.#page.listKeys.of(this.#host));
    storeRecord(this.#storedKey, record);
  }

  #addValuesTo(record: KeptRecord): void {
    const host = this.#host;
    const form = formOf(host);
    record.places = [...placesIn(this.#page, host).values()];
    if (this.#stage === 'sent' || (form && attributeOf(form, 'autocomplete') === 'off')) return;
    EventTarget.prototype.dispatchEvent.call(form ?? host, new CollectEvent());
    const pending = this.#return?.pendingList;
    const list = pending ?? keepList(this.#page, host);
    if (pending || isChanged(list)) record.list = list!;
    if (form) record.fields = keepFields(this.#page, form);
  }
}
