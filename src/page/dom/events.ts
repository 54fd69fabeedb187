import type { Errors } from '../../engine/definition/types.js';

class KitEvent<Detail> extends Event {
  readonly detail: Detail;

  constructor(type: keyof KitEventMap, detail: Detail, cancelable = false) {
    super(type, { bubbles: true, composed: true, cancelable });
    this.detail = detail;
  }
}

/** A submit was stopped, here or by the server's 422. */
export class InvalidEvent extends KitEvent<{ errors: Errors; unchecked: string[] }> {
  constructor(outcome: { errors: Errors; unchecked: string[] }) {
    super('validated-invalid', outcome);
  }
}

/** Sent from a control that is about to be focused, so that the page can show the tab or step that it is in. */
export class RevealEvent extends KitEvent<{ path: string }> {
  constructor(path: string) {
    super('validated-reveal', { path });
  }
}

/** The form is about to be read for a submit or `validate()`: time for an editor to write its control. */
export class CollectEvent extends KitEvent<null> {
  constructor() {
    super('validated-collect', null);
  }
}

/** A fetch submit was answered. Cancel it to deal with the answer yourself. Its body is unread. */
export class ResponseEvent extends KitEvent<{ response: Response }> {
  constructor(response: Response) {
    super('validated-response', { response }, true);
  }
}

/** A mistake in the markup, a rule that threw, or a failed request. Cancel it to keep it out of the console. */
export class ProblemEvent extends KitEvent<{ error: unknown }> {
  constructor(error: unknown) {
    super('validated-error', { error }, true);
  }
}

export interface RowsChange {
  action: 'add' | 'remove' | 'move';
  row: HTMLElement;
  index: number;
  /** Set for a row that an undo has brought back. It has had its `add` before, and still has its widgets. */
  restored?: true;
}

/** A row was added, removed or moved, and the rows have their new numbers. */
export class RowsEvent extends KitEvent<RowsChange> {
  constructor(change: RowsChange) {
    super('validated-rows-change', change);
  }
}

/** Cells are about to be pasted into rows. A listener may change them: they are a list of lines, each a list of texts. */
export class PasteEvent extends KitEvent<{ cells: string[][] }> {
  constructor(cells: string[][]) {
    super('validated-paste', { cells });
  }
}

/** How the rows tell their form of many values at once. It is no public event. */
export class FillEvent extends Event {
  static readonly type = 'validated-rows-fill';
  /** Sets the values, and gives their controls. Their own events are not edits, each to be judged by itself. */
  readonly fill: () => Element[];
  /** Whether the values are to be judged. If not, their fields are as if nobody had been at them. */
  readonly judges: boolean;
  /** Set by the form that has called `fill`. It resolves once each of the fields shows its verdict. */
  done: Promise<unknown> | undefined;

  constructor(fill: () => Element[], { judges }: { judges: boolean }) {
    super(FillEvent.type, { bubbles: true });
    this.fill = fill;
    this.judges = judges;
  }
}

/** The `change` of a control that a browser had given another row's value. It is no edit. */
export class UndoEvent extends Event {
  constructor() {
    super('change', { bubbles: true });
  }
}

export interface KitEventMap {
  'validated-invalid': InvalidEvent;
  'validated-collect': CollectEvent;
  'validated-reveal': RevealEvent;
  'validated-response': ResponseEvent;
  'validated-error': ProblemEvent;
  'validated-rows-change': RowsEvent;
  'validated-paste': PasteEvent;
}

/** Tells the page's author, by an event and in the console. */
export function reportProblem(host: HTMLElement, error: unknown): void {
  if (host.dispatchEvent(new ProblemEvent(error))) console.error(`<${host.localName}>: ${error}`, host);
}
