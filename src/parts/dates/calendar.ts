export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** A pattern for English names, in full or by their first three letters. */
export const namePattern = (names: string[]): string => [...names, ...names.map((name) => name.slice(0, 3))].join('|');

export const nameIndex = (names: string[], text: string): number =>
  names.findIndex((name) => name.slice(0, 3).toLowerCase() === text.slice(0, 3).toLowerCase());

/** Midnight of a day as a UTC timestamp. Months count from 1, and days and months past the end roll over. */
export const dayStart = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day);

/** PHP reads a short year as one from 1970 to 2069. */
export const fullYear = (text: string): number =>
  text.length < 4 && +text < 100 ? +text + (+text < 70 ? 2000 : 1900) : +text;

export const hourOfDay = (hour: number, meridiem: string): number => (hour % 12) + (/p/i.test(meridiem) ? 12 : 0);
