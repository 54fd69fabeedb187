import { ReactiveElement } from 'lit';
import { adoptStyles } from '../page/show/styles.js';

/** An element that enhances the page's own markup: it has no shadow root, and never renders over its children. */
export class LightElement extends ReactiveElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this);
  }
}
