import type { Widget } from '../../../page/widgets/widget.js';

interface Settings {
  unformatOnSubmit: boolean;
  decimalCharacter: string;
  digitGroupSeparator: string;
  currencySymbol: string;
  suffixText: string;
  rawValueDivisor: number | null;
}

interface Mask {
  rawValue: string | number | null;
  getSettings(): Settings;
  set(number: string | number): void;
}

/** It keeps this list on the window even when it is imported as a module. */
const maskOf = (control: Element): Mask | undefined =>
  (window as { autoNumericGlobalList?: WeakMap<Element, Mask> }).autoNumericGlobalList?.get(control);

/** The number in a text as the mask shows it. AutoNumeric itself would read a German `1.250` as one and a quarter. */
function numberIn(text: string, settings: Settings): string {
  const { currencySymbol, suffixText, decimalCharacter, digitGroupSeparator } = settings;
  const bare = text.replace(currencySymbol, '').replace(suffixText, '').trim();
  const isGrouped = digitGroupSeparator === '.' && /^-?[1-9]\d{0,2}\.\d{3}$/.test(bare);
  if (/^-?\d+\.\d+$/.test(bare) && !isGrouped) return bare;
  const sign = /[-−([]/.test(bare) ? '-' : '';
  const parts = bare.split(decimalCharacter).map((part) => part.replace(/\D/g, ''));
  return parts.some(Boolean) ? sign + parts.join('.') : '';
}

export const autoNumeric: Widget = {
  matches: (control) => !!maskOf(control),
  value(control) {
    const mask = maskOf(control)!;
    return mask.getSettings().unformatOnSubmit ? (mask.rawValue ?? '') : control.value;
  },
  write(control, [text = '']) {
    const mask = maskOf(control)!;
    if (text === control.defaultValue) return mask.set(text);
    const settings = mask.getSettings();
    const number = numberIn(text, settings);
    mask.set(number && settings.rawValueDivisor ? Number(number) / settings.rawValueDivisor : number);
  },
};
