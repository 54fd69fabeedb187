import { isFilterEmail, isRfcEmail, isStrictEmail } from '../formats/email.js';
import { isIpv4, isIpv6 } from '../formats/ip.js';
import { isUrl } from '../formats/url.js';
import { expectOneOf } from '../basics/nearest.js';
import { isJson } from '../php/json.js';
import { toText } from '../php/text.js';
import { isKnownZone, zoneNames } from '../php/time-zones.js';
import type { Rule, RuleFamily } from '../definition/rule.js';
import { serverOnly, stringRule } from './shapes.js';

const matching = (pattern: RegExp): Rule => stringRule((text) => pattern.test(text));

const EMAIL_STYLES: Record<string, (text: string) => boolean> = {
  rfc: isRfcEmail,
  strict: isStrictEmail,
  filter: (text) => isFilterEmail(text, false),
  filter_unicode: (text) => isFilterEmail(text, true),
};

const needsServer = (style: string): boolean => style === 'dns' || style === 'spoof';

function isUuid(text: string, [version]: string[]): boolean {
  if (!version) return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
  // With a version, Laravel reads the value with a library that passes over hyphens, braces and the URN prefix.
  const digits = text.replace(/urn:|uuid:|[{}-]/gi, '');
  if (!/^[\da-f]{32}$/i.test(digits)) return false;
  if (version === 'max') return /^f+$/i.test(digits);
  return +version ? +digits[12]! === +version && /[89ab]/i.test(digits[16]!) : /^0+$/.test(digits);
}

const ZONE_GROUPS =
  'all all_with_bc utc africa america antarctica arctic asia atlantic australia europe indian pacific';

export const formatRules: RuleFamily = {
  email: {
    hints: 'format',
    expand: (styles) =>
      styles.some(needsServer)
        ? [
            ['email', ...styles.filter((style) => !needsServer(style))],
            ...styles.filter(needsServer).map((style) => [`email:${style}`]),
          ]
        : undefined,
    compile(parameters) {
      const styles = parameters.filter(Boolean);
      if (!styles[0]) return (value) => typeof value === 'string' && isRfcEmail(value);
      for (const style of styles) expectOneOf(style, [...Object.keys(EMAIL_STYLES), 'dns', 'spoof']);
      return (value) => typeof value === 'string' && styles.every((style) => EMAIL_STYLES[style]!(value));
    },
  },
  'email:dns': serverOnly,
  'email:spoof': serverOnly,
  url: stringRule(isUrl),
  active_url: serverOnly,
  ip: stringRule((text) => isIpv4(text) || isIpv6(text)),
  ipv4: stringRule(isIpv4),
  ipv6: stringRule(isIpv6),
  mac_address: matching(/^(?:[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}|[\da-f]{4}(?:\.[\da-f]{4}){2})$/i),
  hex_color: matching(/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\n?$/i),
  uuid: stringRule(isUuid),
  ulid: matching(/^[0-7][\da-hjkmnp-tv-z]{25}$/i),
  base64: stringRule((text) => text.length % 4 === 0 && /^[A-Za-z\d+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/.test(text)),
  json: { compile: () => (value) => typeof value !== 'object' && isJson(toText(value)) },
  timezone: {
    expand: ([group, ...country]) =>
      /^per_country$/i.test(group!) ? [['timezone:per_country', ...country]] : undefined,
    compile([written = 'all']) {
      const group = written.toLowerCase();
      expectOneOf(group, ZONE_GROUPS.split(' '));
      return (value) => {
        if (typeof value !== 'string') return false;
        if (group === 'all_with_bc')
          return zoneNames().has(value) || (/^[A-Z]/.test(value) && value.length < 64 && isKnownZone(value));
        return zoneNames().has(value) && (group === 'all' || value.toLowerCase().split('/')[0] === group);
      };
    },
  },
  'timezone:per_country': serverOnly,
  can: serverOnly,
  server: serverOnly,
};
