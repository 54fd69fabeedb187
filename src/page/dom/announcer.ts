import { createOwn, isOwn } from './own-nodes.js';

const regions = new WeakMap<Element, { node: HTMLElement; timer?: ReturnType<typeof setTimeout> }>();

/** Gives `host` its live region, which must be on the page before there is anything to read out. */
export function prepareRegion(host: Element): void {
  if (!regions.has(host)) {
    const node = createOwn('div', 'status');
    node.setAttribute('role', 'status');
    node.setAttribute('aria-live', 'polite');
    regions.set(host, { node });
  }
  const { node } = regions.get(host)!;
  if (node.parentNode === host) return;
  for (const copy of host.querySelectorAll(':scope>[data-generated=status]')) if (!isOwn(copy)) copy.remove();
  host.append(node);
}

/** Has a screen reader say `text` after `delay` ms, unless something newer comes first. `visible` also shows it. */
export function announce(host: Element, text: string, { delay = 0, visible = false } = {}): void {
  prepareRegion(host);
  const region = regions.get(host)!;
  const say = (): void => {
    region.node.textContent = text;
    region.node.toggleAttribute('data-visible', visible);
    // Left in place, it would be met again by someone reading down the page.
    if (text && !visible) region.timer = setTimeout(() => (region.node.textContent = ''), 5000);
  };
  clearTimeout(region.timer);
  if (delay) region.timer = setTimeout(say, delay);
  else say();
}
