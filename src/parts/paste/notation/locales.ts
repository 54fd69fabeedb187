/** Those of our catalogs, with Egypt for Arabic digits and Switzerland for `1'250.50`. */
export const SHEET_LOCALES = ['en', 'es', 'zh-CN', 'de', 'de-CH', 'fr', 'pt-BR', 'ja', 'ru', 'ar-EG'];

function isKnown(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    // A page's `lang` can be any text.
    return false;
  }
}

/** The locales that a person's sheet may be written in: their own, which come first, and ours. */
export const sheetLocales = (own: readonly string[]): string[] => [
  ...new Set([...own.map((tag) => tag.replaceAll('_', '-')).filter(isKnown), ...SHEET_LOCALES]),
];
