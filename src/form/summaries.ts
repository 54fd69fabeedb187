import type { ValidatedSummary } from '../elements/validated-summary.js';
import { isIndex } from '../engine/paths.js';
import { findAll } from './controls.js';
import type { Session } from './session.js';

/** Keeps a form's `<validated-summary>` elements listing its errors, from a failed submit until the last one goes. */
export class Summaries {
  readonly #session: Session;
  #elements: ValidatedSummary[] = [];
  #open = false;

  constructor(session: Session) {
    this.#session = session;
  }

  get exist(): boolean {
    return this.#elements.length > 0;
  }

  /** Tells whether they are other elements than before. */
  find(scope: Element): boolean {
    const before = this.#elements;
    this.#elements = findAll<ValidatedSummary>(scope, 'validated-summary');
    return before.length !== this.#elements.length || before[0] !== this.#elements[0];
  }

  /** Opens them, and focuses the first that can be seen. Tells whether there was one. */
  present(): boolean {
    this.#open = true;
    this.fill();
    const summary = this.#elements.find((one) => one.items.length && one.checkVisibility?.() !== false);
    summary?.takeFocus();
    return !!summary;
  }

  empty(): void {
    for (const summary of this.#elements) summary.items = [];
  }

  fill(): void {
    if (!this.exist) return;
    const { map, plan, display, classes } = this.#session;
    // A message with no other place opens it. A field that is being checked again keeps it from closing too soon.
    this.#open ||= [...map.loose].some((field) => this.#session.stopsSubmit(field));
    const fields = this.#open ? [...map.fields] : [];
    const wrong = fields.filter((field) => this.#session.stopsSubmit(field));
    this.#open = wrong.length > 0 || fields.some((field) => field.watched && field.state === 'pending');

    const items = wrong.map((field) => {
      const text = field.message;
      const [control] = field.shownControls;
      const position = field.isOption ? 0 : +field.keys.find(isIndex)! + 1;
      // A key such as a timestamp is no position, and a message may name its row already.
      const needsRow = position > 0 && position < 1e6 && !text.match(/\d+/g)?.includes(`${position}`);
      return {
        key: field,
        text: needsRow ? `${text} (${plan.wording.text('form.row', { position })})` : text,
        href: control ? `#${control.id || display.messageId(field)}` : '',
        follow: () => display.focus(field),
      };
    });
    const heading = plan.wording.text('form.summary');
    for (const summary of this.#elements) Object.assign(summary, { items, heading, classes });
  }
}
