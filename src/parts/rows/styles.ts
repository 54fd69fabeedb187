import { GAP, PENDING } from '../../page/show/styles.js';

/** Of rows, and of the boxes above them that report on a paste or an undo. What follows the layer is there to outlast a reset. */
export const ROW_STYLES = `@layer validated-form{
:where([data-generated^=notice]){display:block;border-radius:var(--validated-radius,.5rem);overflow-wrap:anywhere}
:where([data-generated^=notice][data-follows]){position:sticky;top:0;z-index:1100;box-sizing:border-box;max-height:42vh;overflow:auto;background:Canvas;color:CanvasText}
:where([data-generated^=notice][data-follows=fixed]){position:fixed;inset-inline:1em}
:where([data-generated=notice-of-undo][data-follows]){z-index:1101}
:where([data-generated^=notice][data-follows]>p:last-child){position:sticky;bottom:0;background:Canvas;box-shadow:0 0 0 calc(2*${GAP}) Canvas}
:where([data-generated^=notice] ul){max-height:8em;overflow:auto}
:where(validated-rows>:not([class])){margin-block-end:1.25em}
:where(validated-rows>:not([class])>label:not([class],[hidden])){display:block;width:fit-content;margin-block:calc(2*${GAP})}
:where(validated-rows [aria-disabled=true]){opacity:.5;cursor:not-allowed}
}
:where([data-generated^=notice]){margin-block-end:calc(4*${GAP});padding:${GAP} calc(4*${GAP});border:2px solid ${PENDING}}
:where([data-generated^=notice]) :is(p,ul){margin-block:calc(2*${GAP})}
:where([data-generated^=notice]) ul{padding-inline-start:1.25em;list-style:disc}
:where([data-generated^=notice]) button:where(:not([hidden]))+button{margin-inline-start:${GAP}}
:where([data-generated^=notice]) [role=group] button{display:block;margin:${GAP} 0 0;text-align:start}
:where([data-generated^=notice]) [aria-pressed=true]{box-shadow:0 0 0 2px ${PENDING};font-weight:700}`;
