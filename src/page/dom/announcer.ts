import { createOwn, isOwn, setAttribute } from './own-nodes.js';
import { focusedDeep, parentOf } from './traversal.js';

/** An element's live region. It holds a notice that stands until it is replaced, and after that the latest speech. */
interface Region {
  node: HTMLElement;
  notice: Text;
  speech: HTMLElement;
  timer?: ReturnType<typeof setTimeout>;
}

const regions = new WeakMap<Element, Region>();

/** Gives `host` its live region, which must be on the page before there is anything to read out. */
export function prepareRegion(host: Element): void {
  if (!regions.has(host)) {
    const region = { node: createOwn('div', 'status'), notice: new Text(), speech: document.createElement('span') };
    region.node.setAttribute('role', 'status');
    region.node.setAttribute('aria-live', 'polite');
    // Or else the notice would be read again with each speech.
    region.node.setAttribute('aria-atomic', 'false');
    regions.set(host, region);
  }
  const { node } = regions.get(host)!;
  if (node.parentNode === host) return;
  for (const copy of host.querySelectorAll(':scope>[data-generated=status]')) if (!isOwn(copy)) copy.remove();
  host.append(node);
}

/**
 * Has the region hold its parts only while they have words, and take room only while those are to be seen. It then follows
 * the view if its own place is out of sight.
 */
function arrange({ node, notice, speech }: Region): void {
  if (!notice.data) notice.remove();
  else if (!notice.parentNode) node.prepend(notice);
  if (!speech.textContent) speech.remove();
  else if (!speech.parentNode) node.append(speech);
  const isVisible = node.toggleAttribute('data-visible', !!notice.data || speech.hasAttribute('data-visible'));
  setAttribute(node, 'data-follows', null);
  if (!isVisible || !isOutOfView(node)) return;
  node.dataset.follows = 'sticky';
  // A box that hides its overflow keeps it from following. And Save is often at the very bottom of the view.
  if (isOutOfView(node) || coversFocus(node)) node.dataset.follows = 'fixed';
}

/** Has a screen reader say `text` after `delay` ms, unless something newer comes first. `visible` also shows it. */
export function announce(host: Element, text: string, { delay = 0, visible = false } = {}): void {
  prepareRegion(host);
  const region = regions.get(host)!;
  const setSpeech = (words: string): void => {
    region.speech.textContent = words;
    region.speech.toggleAttribute('data-visible', visible);
    arrange(region);
  };
  const say = (): void => {
    setSpeech(text);
    // Left in place, it would be met again by someone reading down the page.
    if (text && !visible) region.timer = setTimeout(() => setSpeech(''), 5000);
  };
  clearTimeout(region.timer);
  if (delay) region.timer = setTimeout(say, delay);
  else say();
}

/** Outside the window, or below a box that scrolls, such as a modal's body. */
function isOutOfView(node: Element): boolean {
  const { top, bottom, height } = node.getBoundingClientRect();
  let edge = document.documentElement.clientHeight;
  for (let box = parentOf(node); box && box !== document.body; box = parentOf(box))
    if (getComputedStyle(box).overflowY !== 'visible') edge = Math.min(edge, box.getBoundingClientRect().bottom);
  return height > 0 && (top < 0 || bottom > edge + 1);
}

function coversFocus(node: Element): boolean {
  const focused = focusedDeep(node);
  if (!focused || focused.contains(node)) return false;
  const [own, other] = [node.getBoundingClientRect(), focused.getBoundingClientRect()];
  return own.top < other.bottom && other.top < own.bottom;
}

/** Shows and reads out a text that stays until it is replaced. */
export function showNotice(host: Element, text: string): void {
  if (text === (regions.get(host)?.notice.data ?? '')) return;
  prepareRegion(host);
  const region = regions.get(host)!;
  region.notice.data = text;
  arrange(region);
}
