import type { Control } from '../dom/controls.js';
import { focusedNear } from '../dom/traversal.js';
import { widgets } from './support.js';
import type { StandIn } from './widget.js';

export type { StandIn };

export const standInOf = (control: Control): StandIn | undefined => widgets.standInOf(control);

/** What an editor's text is typed into: its operated part, or the body of its frame. */
export function editableOf({ operated }: StandIn): HTMLElement | undefined {
  const editable = operated instanceof HTMLIFrameElement ? operated.contentDocument?.body : operated;
  return editable?.isContentEditable ? editable : undefined;
}

/** Focuses a control's widget, or with none the control. Gives the element that took the focus, if one did. */
export function focusControl(control: Control, options?: FocusOptions): HTMLElement | undefined {
  const standIn = standInOf(control);
  const target = standIn?.operated ?? control;
  target.focus(options);
  if (standIn) editableOf(standIn)?.focus(options);
  return target.contains(focusedNear(target)) ? target : undefined;
}
