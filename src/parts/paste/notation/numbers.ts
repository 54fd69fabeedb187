// Reads numbers as spreadsheets show them: `$1,250.50`, `1.250,50 €`, `(1 250,5)`.
import { inPlainCharacters } from './characters.js';
import type { Notation } from './notation.js';

/** For each decimal mark, the marks that go between thousands with it. A space does so with any. */
function marksOf(locales: string[]): Map<string, Set<string>> {
  const marks = new Map<string, Set<string>>();
  for (const locale of locales) {
    const parts = new Intl.NumberFormat(locale).formatToParts(1_000_000.5);
    const [decimal = '.', group = ' '] = ['decimal', 'group'].map(
      (type) => parts.find((part) => part.type === type)?.value,
    );
    marks.set(decimal, (marks.get(decimal) ?? new Set(' ')).add(inPlainCharacters(group) || ' '));
  }
  return marks;
}

const signOf = (text: string): string => inPlainCharacters(text).replace(/[ .]/g, '');

/** The codes and signs of all currencies. One Latin letter is not among them, since `5 K` may be five thousand. */
function currencySignsOf(locales: string[]): Set<string> {
  const codes = Intl.supportedValuesOf('currency');
  const styles = [
    ...locales.map((locale) => ({ locale, currencyDisplay: 'symbol' as const })),
    { locale: 'en', currencyDisplay: 'narrowSymbol' as const },
  ];
  const signs = styles.flatMap(({ locale, currencyDisplay }) =>
    codes.map((currency) => {
      const parts = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay }).formatToParts(1);
      return signOf(parts.find(({ type }) => type === 'currency')!.value);
    }),
  );
  return new Set([...codes, ...signs.filter((sign) => !/^[a-z]$/i.test(sign))]);
}

interface Amount {
  isNegative: boolean;
  /** From its first digit, or the mark before that, to its last. */
  figures: string;
  exponent: string;
}

const AMOUNT = /^([^\d]*?)((?:(?<!\p{L})[.,٫])?\d(?:[\d\p{P} ]*\d)?)(e[+-]?\d+)?(\D*)$/iu;
const MINUS = /[-−]/g;
const LONGEST = 100;

/** Takes a number from between its sign and its currency. Accountants write a minus after it, or brackets around it. */
function amountIn(text: string, isCurrency: (sign: string) => boolean): Amount | undefined {
  const [, before = '', figures, exponent = '', end = ''] =
    (text.length <= LONGEST && AMOUNT.exec(inPlainCharacters(text))) || [];
  if (!figures) return undefined;
  // In `12,-` the dash stands for no cents.
  const after = end.replace(/^[.,][-−–]+/, '');
  const isBracketed = before.includes('(') && after.includes(')');
  const minuses = `${before}${after}`.match(MINUS)?.length ?? 0;
  const signs = [before.replace('+', ''), after]
    .map((side) => signOf(side.replace(MINUS, '').replace(isBracketed ? /[()]/ : '', '')))
    .filter(Boolean);
  if (minuses + Number(isBracketed) > 1 || signs.length > 1 || !signs.every(isCurrency)) return undefined;
  return { isNegative: isBracketed || minuses > 0, figures, exponent };
}

/** In threes, or as in India, where the higher groups are twos. */
const GROUPED = /^[1-9]\d{0,2}(?:(\D)\d{3}(?:\1\d{3})*|(?<!\d{3})(?:,\d\d)+,\d{3})$/;

function readAmount(
  { isNegative, figures, exponent }: Amount,
  decimal: string,
  groups: Set<string>,
): string | undefined {
  const [whole = '', ...fractions] = figures.split(decimal);
  const mark = /\D/.exec(whole)?.[0];
  if (fractions.length > 1 || /\D/.test(fractions[0] ?? '')) return undefined;
  if (mark && !(groups.has(mark) && GROUPED.test(whole))) return undefined;
  return `${isNegative ? '-' : ''}${[whole.replace(/\D/g, ''), ...fractions].join('.')}${exponent}`;
}

/** The ways in which these locales write numbers. Each gives the digits as they were written, as in `1250.50`. */
export function numberNotation(locales: string[]): Notation {
  let currencySigns: Set<string> | undefined;
  // Most signs need no list, which takes a moment to make. Cents are left out, since 50¢ is not 50.
  const isCurrency = (sign: string): boolean =>
    /^(?:[A-Z]{0,2}(?!¢)\p{Sc}|円)$/u.test(sign) || (currencySigns ??= currencySignsOf(locales)).has(sign);
  const ways = [...marksOf(locales)].map(([decimal, groups]) => (text: string) => {
    const amount = amountIn(text, isCurrency);
    return amount && readAmount(amount, decimal, groups);
  });
  return { ways };
}
