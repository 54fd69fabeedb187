// Mixed with the text's own colour, each tone reads well on a light page and on a dark one. The layer and `:where`
// let any rule of the page's win.
const CSS = `@layer validated-form{
:where(validated-form,validated-rows,validated-summary):where(:not([hidden])){display:block}
:where(validated-form[data-busy]){cursor:progress}
:where([data-error-for],[data-validity],[data-generated]){
--_error:var(--validated-error-color,color-mix(in srgb,#e8192c 72%,currentColor));
--_unchecked:var(--validated-unchecked-color,color-mix(in srgb,#c77700 62%,currentColor));
--_pending:var(--validated-pending-color,#3b7de0);
--_gap:var(--validated-gap,.25rem)}
:where([data-error-for]){color:var(--_error);font-size:var(--validated-font-size,.875rem);white-space:pre-line}
:where([data-generated=message]){display:block;margin-block:var(--_gap);overflow-wrap:anywhere}
:where([data-generated=message]:not([class]))::before{content:"!"/"";display:inline-block;width:1.1em;margin-inline-end:.4em;border:1.5px solid;border-radius:50%;font:700 .75em/1.1 sans-serif;text-align:center;vertical-align:.12em}
:where([data-error-for][data-kind=unchecked]){color:var(--_unchecked)}
:where([data-generated=message][data-kind=unchecked]:not([class]))::before{content:"?"/""}
:where(input,select,textarea):where([data-validity=invalid]){border:2px solid var(--_error);border-radius:3px}
:where([type=checkbox],[type=radio]):where([data-validity=invalid]:not(:focus-visible)){outline:2px solid var(--_error);outline-offset:1px}
:where([data-validity=pending]){background-image:linear-gradient(var(--_pending),var(--_pending));background-position:0 100%;background-size:35% 3px;background-repeat:no-repeat;animation:validated-pending .8s ease-in-out infinite alternate}
:where([data-validity=pending]:not(:focus-visible)){outline:2px dotted var(--_pending);outline-offset:1px}
@keyframes validated-pending{to{background-position:100% 100%}}
@media(prefers-reduced-motion){:where([data-validity=pending]){animation:none}}
:where([data-generated=summary]:not([class])){margin-block-end:calc(4*var(--_gap));padding:calc(3*var(--_gap)) calc(4*var(--_gap));border:2px solid var(--_error);border-radius:var(--validated-radius,.5rem)}
:where([data-generated=summary] h2){margin:0 0 var(--_gap);font-size:1em}
:where([data-generated=summary] ul){margin:0;padding-inline-start:1.25em;white-space:pre-line}
:where([data-generated=summary] a){display:inline-block;min-height:24px;color:var(--_error);vertical-align:top}
:where([data-generated=status]:not([data-visible])){position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap}
:where([data-generated=status][data-visible]){margin-block:calc(3*var(--_gap));font-weight:600}
:where(validated-rows [aria-disabled=true]){opacity:.5;cursor:not-allowed}
@media(forced-colors:active){:where(input,select,textarea):where([data-validity=invalid]){border:3px double}:where([data-validity=pending]){border-style:dotted}}
}`;

let sheet: CSSStyleSheet | undefined;

/** Gives the element's document or shadow root our styles. A constructed sheet needs no leave from a CSP. */
export function adoptStyles(element: Element): void {
  const root = element.getRootNode() as Document | ShadowRoot;
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(CSS);
  if (element.ownerDocument === document && !root.adoptedStyleSheets.includes(sheet))
    root.adoptedStyleSheets.push(sheet);
}
