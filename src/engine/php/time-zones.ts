/** An IANA name, or a fixed offset in milliseconds. */
export type Zone = string | number;

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How far a zone's clocks are ahead of UTC at an instant. Throws for an unknown zone. */
export function offsetAt(zone: Zone, instant: number): number {
  if (typeof zone === 'number') return zone;
  const name = zone.toLowerCase();
  if (!clocks.has(name))
    clocks.set(name, new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' }));
  return parseOffset(clocks.get(name)!.format(instant).split('GMT')[1]!);
}

/** The instant at which a zone's clocks show `wall`. A repeated time is the first, and a skipped one moves forward. */
export function instantOf(wall: number, zone: Zone): number {
  const before = offsetAt(zone, wall - DAY);
  const after = offsetAt(zone, wall + DAY);
  const changed = offsetAt(zone, wall - before) !== before && offsetAt(zone, wall - after) === after;
  return wall - (changed ? after : before);
}

function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /(\D)(\d\d??):?(\d\d)?(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}

// prettier-ignore
const ABBREVIATIONS: Record<string, number> = {
  utc: 0, gmt: 0, z: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, ist: 2, hkt: 8, jst: 9, kst: 9,
  aest: 10, aedt: 11, nzst: 12, nzdt: 13, ast: -4, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7,
  hst: -10,
};

/** Reads a zone as it is written in a date: `+02:00`, `Z`, `CET`, a military letter or `Europe/Paris`. */
export function parseZone(text: string): Zone | undefined {
  const name = text.toLowerCase().replace(/[()]/g, '');
  if (/\d/.test(name)) return parseOffset(name);
  if (Object.hasOwn(ABBREVIATIONS, name)) return ABBREVIATIONS[name]! * HOUR;
  const letter = 'yxwvutsrqponzabcdefghiklm'.indexOf(name);
  if (name.length === 1) return letter < 0 ? undefined : (letter - 12) * HOUR;
  return isKnownZone(name) ? name : undefined;
}

export function isKnownZone(name: string): boolean {
  try {
    offsetAt(name, 0);
    return true;
  } catch {
    return false;
  }
}

// JavaScript engines list some zones under an old name. PHP lists the new one only.
const RENAMED =
  'Asmera Asmara,Godthab Nuuk,Coral_Harbour Atikokan,Calcutta Kolkata,Katmandu Kathmandu,Rangoon Yangon,' +
  'Saigon Ho_Chi_Minh,Faeroe Faroe,Kiev Kyiv,Enderbury Kanton,Ponape Pohnpei,Truk Chuuk';

let names: Set<string> | undefined;

/** `timezone_identifiers_list()`, from the platform's own table. */
export function zoneNames(): Set<string> {
  const renamed = (name: string): string =>
    RENAMED.split(',')
      .reduce((text, pair) => text.replace(...(pair.split(' ') as [string, string])), name)
      .replace(/(?<=^America\/)(?=Buenos|Catam|Cordo|Jujuy|Mendo)/, 'Argentina/')
      .replace('America/Indianapolis', 'America/Indiana/Indianapolis')
      .replace('America/Louisville', 'America/Kentucky/Louisville');
  return (names ??= new Set([
    'UTC',
    ...Intl.supportedValuesOf('timeZone')
      .filter((name) => /^(?!Etc).+\//.test(name))
      .map(renamed),
  ]));
}
