import { toBytes } from '../php/text.js';
import { isIpv4, isIpv6 } from './ip.js';

/** Nearly every real address. Whatever this accepts, the full grammar accepts too. */
const ORDINARY = /^[\w+-]+(?:\.[\w+-]+)*@[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*$/;
const ATOM = /^(?:[\w!#$%&'*+/=?^`{|}~-]|[^\0-\x7f\p{C}\p{S}])+$/u;
const QUOTED = /^"(?:[^"\\\0]|\\.)*"$/;
const LABEL = /^(?!-)(?:[a-z\d-]|[^\0-\x7f\p{C}\p{S}])+(?<!-)$/iu;
const LONGEST = 2000;

function split(text: string): [local: string, domain: string] {
  const at = text.lastIndexOf('@');
  return at < 0 || text.length > LONGEST || /[\r\n]/.test(text) ? ['', ''] : [text.slice(0, at), text.slice(at + 1)];
}

const isHostName = (domain: string): boolean =>
  domain.length < 254 && domain.split('.').every((label) => label.length < 64 && LABEL.test(label));

const isDotted = (local: string): boolean => local.split('.').every((atom) => ATOM.test(atom));

/** Laravel's default, `rfc`: quoted names, comments, address literals and one-word domains are all allowed. */
export function isRfcEmail(text: string): boolean {
  if (text.length < 64 && ORDINARY.test(text)) return true;
  const [local, domain] = split(text);
  if (!domain) return false;
  const bare = (part: string): string => part.replace(/\([^()]*\)/g, '');
  return (
    (QUOTED.test(local) || isDotted(bare(local).replace(/[ \t]$/, ''))) &&
    (/^\[[^[\]]*\]$/.test(domain) || isHostName(bare(domain)))
  );
}

/** `strict`: also nothing that the standard only tolerates. */
export function isStrictEmail(text: string): boolean {
  const [local, domain] = split(text);
  return (
    isDotted(local) && toBytes(local).length < 65 && text.length < 255 && domain.includes('.') && isHostName(domain)
  );
}

/** `filter` and `filter_unicode`: PHP's `FILTER_VALIDATE_EMAIL`. */
export function isFilterEmail(text: string, unicode: boolean): boolean {
  const [local, domain] = split(text);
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
