import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { ValidatedForm } from './elements/validated-form.js';
import type { ValidatedRows } from './parts/rows/validated-rows.js';
import type { ValidatedSummary } from './elements/validated-summary.js';
import type { KitEventMap } from './page/dom/events.js';

/** React 19 listens for a custom element's event under its exact name, after `on`. */
type Listeners = { [Name in keyof KitEventMap as `on${Name}`]?: (event: KitEventMap[Name]) => void };

type Props<Element extends HTMLElement, Settings extends keyof Element = never> = Listeners &
  DetailedHTMLProps<HTMLAttributes<Element>, Element> &
  Partial<Pick<Element, Settings>>;

type FormSettings =
  | 'rules'
  | 'messages'
  | 'labels'
  | 'catalog'
  | 'errors'
  | 'classes'
  | 'include'
  | 'endpoint'
  | 'submit'
  | 'theme'
  | 'precognition'
  | 'strictBlanks'
  | 'timeZone'
  | 'nameStyle'
  | 'lookupFailure'
  | 'validateOn'
  | 'keepFor'
  | 'sendAnyway'
  | 'serverAdds'
  | 'advisory'
  | 'rulesFor'
  | 'postLimits'
  | 'submitButtons'
  | 'stepButtons'
  | 'definition'
  | 'lookup'
  | 'lookupOptions';

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- this is where React has its elements
  namespace JSX {
    interface IntrinsicElements {
      'validated-form': Props<ValidatedForm, FormSettings>;
      'validated-rows': Props<ValidatedRows, 'min' | 'max' | 'values' | 'keep' | 'paste' | 'enterAdds' | 'skipBlank'>;
      'validated-summary': Props<ValidatedSummary>;
    }
  }
}
