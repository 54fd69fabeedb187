import { OWN_MARK } from './own-nodes.js';
import type { Session } from './session.js';

const STRUCTURE = ['name', 'disabled', 'type', 'multiple', 'form', 'data-rules', 'data-error-for', 'novalidate'];
const CONSTRAINTS = ['required', 'readonly', 'min', 'max', 'step', 'minlength', 'maxlength', 'pattern'];
/** A morph puts a control back as the server drew it, without these. */
const MARKS = ['data-validity', 'aria-invalid', 'aria-describedby', 'class'];
const OPTIONS = { subtree: true, childList: true, attributeFilter: [...STRUCTURE, ...CONSTRAINTS, ...MARKS] };

/** Notices what other scripts do to the form. */
export class Watching {
  readonly #session: Session;
  readonly #observer = new MutationObserver((records) => this.#take(records));
  #scope: Node | undefined;
  #restructured = false;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Watches `scope`, or with none stops. What has happened so far is taken to be known. */
  watch(scope?: Node): void {
    this.#observer.takeRecords().forEach((record) => this.#note(record));
    this.#observer.disconnect();
    this.#restructured = false;
    if ((this.#scope = scope)) this.#observer.observe(scope, OPTIONS);
  }

  /** Runs our own changes to the page without hearing of them. */
  unseen(action: () => void): void {
    const records = this.#observer.takeRecords();
    if (records.length) queueMicrotask(() => this.#take(records));
    this.#observer.disconnect();
    action();
    if (this.#scope) this.#observer.observe(this.#scope, OPTIONS);
  }

  /** Whether the form has to be read again, counting changes that have not been delivered yet. */
  catchUp(): boolean {
    this.#observer.takeRecords().forEach((record) => this.#note(record));
    return this.#restructured;
  }

  #take(records: MutationRecord[]): void {
    records.forEach((record) => this.#note(record));
    if (!this.#restructured || !this.#scope) return;
    // Until something has been judged there is nothing to correct, and the next judging reads the form anyway.
    const { map, source } = this.#session;
    if ([...map.fields].some((field) => field.judged)) this.#session.sync();
    else source.find();
  }

  #note({ target, attributeName, addedNodes, removedNodes }: MutationRecord): void {
    const { map, display, stale } = this.#session;
    const element = target as Element;
    if (!attributeName) {
      const inElement = target instanceof Element;
      if (
        this.#restructured ||
        (inElement && Element.prototype.closest.call(element, `validated-summary,[${OWN_MARK}=status]`))
      )
        return;
      const isElement = (node: Node): boolean => node instanceof Element;
      this.#restructured =
        [...addedNodes, ...removedNodes].some(isElement) || (inElement && element.hasAttribute('data-error-for'));
      return;
    }
    const field = map.of(target);
    if (!MARKS.includes(attributeName)) {
      this.#restructured = true;
      if (field) stale.add(field);
    } else if (field) display.repaint(field);
  }
}
