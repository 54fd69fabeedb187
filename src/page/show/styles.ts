// Mixed with the text's own colour, each tone reads well on a light page and on a dark one.
const ERROR = 'var(--validated-error-color,color-mix(in srgb,#e8192c 72%,currentColor))';
const UNCHECKED = 'var(--validated-unchecked-color,color-mix(in srgb,#c77700 62%,currentColor))';
export const PENDING = 'var(--validated-pending-color,#3b7de0)';
export const GAP = 'var(--validated-gap,.25rem)';

// The layer and `:where` let any rule of the page's win. An invalid control gets a ring and not a border, which would
// change its size and have the browser lay it out again. In a row with no classes, each label gets a line, so that no
// message falls under the label before its own. It gets an outline too, since a class that gives it a shadow undoes the ring.
const LAYER = `@layer validated-form{
:where(validated-form,validated-rows,validated-summary):where(:not([hidden])){display:block}
:where(validated-form[data-layout=contents]:not([hidden])){display:contents}
[data-printed=ended]{display:none!important}
:where([data-error-for]){color:${ERROR};font-size:var(--validated-font-size,.875rem);white-space:pre-line}
:where([data-error-for][data-kind=unchecked]){color:${UNCHECKED}}
:where([data-generated=message]){display:block;margin-block:${GAP};overflow-wrap:anywhere}
:where([data-generated=message]:not([class])){border-inline-start:3px solid;padding-inline-start:.5em}
:where([data-validity=invalid]:not(.is-invalid)){box-shadow:0 0 0 2px ${ERROR}}
:where([data-validity=invalid]:not(.is-invalid,:focus-visible,[data-validity] *)){outline:2px solid ${ERROR}}
:where([data-validity] [data-validity]){box-shadow:none}
:where([data-validity=pending]){background:linear-gradient(${PENDING} 0 0) 0 100%/35% 3px no-repeat Field;animation:validated-pending .8s infinite alternate}
:where([data-validity=pending]:not(:focus-visible)){outline:2px dotted ${PENDING};outline-offset:1px}
@keyframes validated-pending{to{background-position:100% 100%}}
:where(validated-form[data-busy]){cursor:progress}
:where([data-generated=summary]:not([class])){border-radius:var(--validated-radius,.5rem)}
:where([data-generated=summary] h2){margin:0 0 ${GAP};font-size:1em}
:where([data-generated=summary] ul){margin:0;white-space:pre-line}
:where([data-generated=offer]){display:block}
:where([data-generated=summary] a){display:inline-block;min-height:24px;color:${ERROR};vertical-align:top}
:where([data-generated=status]:not([data-visible]),[data-generated=status]>:not([data-visible])){position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap}
:where([data-generated=status][data-visible]){margin-block:1em;font-weight:600}
:where([data-generated=status]>[data-visible]){display:block}
:where([data-generated=status][data-follows]){position:sticky;inset-block:.5em;z-index:1100;background:Canvas;color:CanvasText;pointer-events:none}
:where([data-generated=status][data-follows=fixed]){position:fixed;inset:0 1em auto}
@media(prefers-reduced-motion){:where([data-validity=pending]){animation:none}}
@media(forced-colors:active){:where([data-validity=invalid]:not(:focus-visible)){outline:4px double}}
}`;

// A reset such as Tailwind's is in no layer, and takes these from every element of a kind. So they are outside ours, no
// more specific than the reset, and only for what has none of the author's classes.
const PAST_RESETS = `
:where([data-generated=message]:not([class])){margin-block:${GAP}}
:where([data-generated=summary]:not([class])){margin-block-end:calc(4*${GAP});padding:calc(3*${GAP}) calc(4*${GAP});border:2px solid ${ERROR}}
:where([data-generated=summary]) h2:where(:not([class])){margin-block-end:${GAP};font-weight:700}
:where([data-generated=summary]) ul{padding-inline-start:1.25em;list-style:disc}
:where([data-generated=summary]) a:where(:not([class])){color:${ERROR};text-decoration:underline}
:where([data-generated=status][data-follows]){padding:calc(2*${GAP}) calc(4*${GAP});border:2px solid ${PENDING};border-radius:var(--validated-radius,.5rem)}
:where([data-generated=offer]){margin-block:calc(2*${GAP})}
:where([data-generated=offer],[data-generated^=notice]) button:where(:not([class])){padding:.25em .75em;border:1px solid;border-radius:.25em;font:inherit}`;

let sheet: CSSStyleSheet | undefined;
let ofParts = '';

/** Adds a part's styles to ours. */
export function addStyles(text: string): void {
  ofParts += text;
  sheet?.replaceSync(LAYER + PAST_RESETS + ofParts);
}

/** Gives the element's document or shadow root our styles. A constructed sheet needs no leave from a CSP. */
export function adoptStyles(element: Element): void {
  const root = element.getRootNode() as Document | ShadowRoot;
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(LAYER + PAST_RESETS + ofParts);
  if (element.ownerDocument === document && !root.adoptedStyleSheets.includes(sheet))
    root.adoptedStyleSheets.push(sheet);
}
