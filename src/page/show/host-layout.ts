import { setAttribute } from '../dom/own-nodes.js';
import { listen, onAbort } from '../dom/listening.js';

const ATTRIBUTE = 'data-layout';

/** What a page sets on an element that it means to lay out. Each with the value that it has otherwise. */
const UNSTYLED = { flexGrow: '0', flexBasis: 'auto', gridColumnStart: 'auto', maxWidth: 'none', paddingTop: '0px' };

/** What else would be lost with an element's box. */
const OF_A_BOX =
  /^(?:(?:min-|max-)?(?:width|height)|(?:align|justify)-self|order|position|opacity|transform|box-shadow|(?:margin|padding|border|background|overflow|flex|grid)-.*)$/;

/** Whether a box around the form would take the form's own place in a flex or grid layout, or break its line. */
function isInTheWay(host: HTMLElement, form: HTMLFormElement): boolean {
  const { parentElement } = host;
  if (!parentElement || host.matches('[class],[style]') || host.querySelector(':scope>:not(form,[data-generated])'))
    return false;
  const isPlaced = /flex|grid/.test(getComputedStyle(parentElement).display);
  if (!isPlaced && !getComputedStyle(form).display.startsWith('inline')) return false;
  const style = getComputedStyle(host);
  return Object.entries(UNSTYLED).every(([name, value]) => style[name as keyof typeof UNSTYLED] === value);
}

/** Only of an element that draws no box is a size given as it was written, and not in the pixels that came of it. */
function boxStylesOf(element: Element): string {
  const style = getComputedStyle(element);
  const names = [...style].filter((name) => OF_A_BOX.test(name) && !name.endsWith('color'));
  return [style.backgroundColor, ...names.map((name) => style.getPropertyValue(name))].join();
}

/**
 * Whether a rule of the page's gives this very element a box. One for any child of its parent, as in a spaced row, is
 * meant for the form. So the element is compared with one that no rule names, in the same place.
 */
function isStyledByName(host: HTMLElement): boolean {
  const own = boxStylesOf(host);
  const unnamed = document.createElement('validated-probe');
  unnamed.style.display = 'contents';
  const differs = (insert: 'before' | 'after'): boolean => {
    host[insert](unnamed);
    return boxStylesOf(unnamed) !== own;
  };
  // On one side of it, the other is as much a first or a last child.
  const isStyled = differs('before') && differs('after');
  unnamed.remove();
  return isStyled;
}

const unmeasured = new Set<HostLayout>();

/** Has an element that only wraps a form draw no box where one would change how that form is laid out. */
export class HostLayout {
  readonly #host: HTMLElement;
  #isContents = false;
  #isMeasuredAhead = false;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  start(signal: AbortSignal): void {
    // A page may be laid out in rows only past some width.
    listen(window, 'resize', () => this.#isContents || this.#measure(), { signal });
    unmeasured.add(this);
    onAbort(signal, () => {
      unmeasured.delete(this);
      this.#host.removeAttribute(ATTRIBUTE);
    });
  }

  /** The first of many new elements measures them all, or the browser would work out the page's styles anew for each. */
  measure(): void {
    if (this.#isMeasuredAhead) this.#isMeasuredAhead = false;
    else this.#measure();
    unmeasured.delete(this);
    for (const other of unmeasured) {
      other.#measure();
      other.#isMeasuredAhead = true;
    }
    unmeasured.clear();
  }

  #measure(): void {
    const form = this.#host.querySelector<HTMLFormElement>(':scope>form');
    this.#setContents(!!form && isInTheWay(this.#host, form));
    if (this.#isContents && isStyledByName(this.#host)) this.#setContents(false);
  }

  /** A morph takes the attribute away. */
  restore(): void {
    if (this.#host.isConnected) setAttribute(this.#host, ATTRIBUTE, this.#isContents ? 'contents' : null);
  }

  #setContents(isContents: boolean): void {
    this.#isContents = isContents;
    this.restore();
  }
}
