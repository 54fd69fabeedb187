import type { Rule, RuleFamily } from '../../engine/definition/rule.js';
import { isIpv4, isIpv6 } from '../../engine/formats/ip.js';
import { toText } from '../../engine/php/text.js';
import { serverOnly, stringRule } from '../../engine/rules/shapes.js';
import { isJson } from './json.js';
import { isUrl } from './url.js';

const matching = (pattern: RegExp): Rule => stringRule((text) => pattern.test(text));

function isUuid(text: string, [version]: string[]): boolean {
  if (!version) return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
  // With a version, Laravel reads the value with a library that passes over hyphens, braces and the URN prefix.
  const digits = text.replace(/urn:|uuid:|[{}-]/gi, '');
  if (!/^[\da-f]{32}$/i.test(digits)) return false;
  if (version === 'max') return /^f+$/i.test(digits);
  return +version ? +digits[12]! === +version && /[89ab]/i.test(digits[16]!) : /^0+$/.test(digits);
}

export const formatRules: RuleFamily = {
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
};
