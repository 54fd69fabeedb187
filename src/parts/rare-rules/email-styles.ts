import type { Rule } from '../../engine/definition/rule.js';
import { ATOM, isDotted, isHostName, isRfcEmail, QUOTED, splitAddress } from '../../engine/formats/email.js';
import { isIpv4, isIpv6 } from '../../engine/formats/ip.js';
import { toBytes } from '../../engine/php/text.js';
import { stringRule } from '../../engine/rules/shapes.js';

/** `strict`: also nothing that the standard only tolerates. */
function isStrictEmail(text: string): boolean {
  const [local, domain] = splitAddress(text);
  return (
    isDotted(local) && toBytes(local).length < 65 && text.length < 255 && domain.includes('.') && isHostName(domain)
  );
}

/** `filter` and `filter_unicode`: PHP's `FILTER_VALIDATE_EMAIL`. */
function isFilterEmail(text: string, unicode: boolean): boolean {
  const [local, domain] = splitAddress(text);
  const [, v6, literal] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  const ascii = (unicode ? local.replace(/[\p{L}\p{N}]/gu, 'a') : local) + domain;
  return (
    text.length < 255 &&
    local.length < 65 &&
    !/[^\0-\x7f]|(?<!\\)[ \t]/.test(ascii) &&
    (QUOTED.test(local) || local.split('.').every((word) => ATOM.test(word) || QUOTED.test(word))) &&
    (literal ? (v6 ? isIpv6 : isIpv4)(literal) : isHostName(domain) && /\.[a-z][^.]*$/i.test(domain))
  );
}

const STYLES: Record<string, (text: string) => boolean> = {
  rfc: isRfcEmail,
  strict: isStrictEmail,
  filter: (text) => isFilterEmail(text, false),
  filter_unicode: (text) => isFilterEmail(text, true),
};

/** What `email` becomes with any style but the default. */
export const styledEmail: Rule = stringRule((text, styles) => styles.every((style) => STYLES[style]!(text)));
