import { isIpv6 } from '../../engine/formats/ip.js';
import { URL_SCHEMES } from './url-schemes.js';

const PARTS = /^([^:]+):\/\/(?:([^@/?#]*)@)?(\[[^\]]*\]|[^:/?#]+)(?::\d+)?(\/[^?#]*)?(\?[^#]*)?(?:#(.*))?$/;

/** As in Chromium. */
const LONGEST = 2_097_152;

function isHost(host: string): boolean {
  if (host[0] === '[') return isIpv6(host.slice(1, -1));
  const labels = host.replace(/\.$/, '').split('.');
  const last = labels.pop()!;
  return labels.length
    ? /^(?:xn--[a-z\d-]+|[\p{L}\p{N}\p{M}]+)$/iu.test(last) &&
        labels.every((label) => /^[\p{L}\p{N}\p{S}\p{M}_-]+$/u.test(label))
    : /^[\w-]+$/.test(last);
}

/** Whether a text is an absolute URL with a host, in one of `schemes` or else in any registered one. */
export function isUrl(text: string, schemes: string[]): boolean {
  const match = text.length <= LONGEST && PARTS.exec(text.replace(/\n$/, ''));
  if (!match) return false;
  const [, scheme, user, host, path = '', query = '', fragment = ''] = match;
  const name = scheme!.toLowerCase();
  return (
    (schemes.length ? schemes.includes(name) : URL_SCHEMES.test(name)) &&
    (user === undefined || /^[\p{L}\p{N}_.%-]+(?::[\p{L}\p{N}_.%-]+)?$/u.test(user)) &&
    isHost(host!) &&
    !/%(?![\da-f]{2})/i.test(text) &&
    !/[^\p{L}\p{N}_.~!$&'()*+,;=:@/?%-]/u.test(path + query.replace(/[[\]]/g, '') + fragment)
  );
}
