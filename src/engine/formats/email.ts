/** Nearly every real address. Whatever this accepts, the full grammar accepts too. */
const ORDINARY = /^[\w+-]+(?:\.[\w+-]+)*@[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*$/;
export const ATOM = /^(?:[\w!#$%&'*+/=?^`{|}~-]|[^\0-\x7f\p{C}\p{S}])+$/u;
export const QUOTED = /^"(?:[^"\\\0]|\\.)*"$/;
const LABEL = /^(?!-)(?:[a-z\d-]|[^\0-\x7f\p{C}\p{S}])+(?<!-)$/iu;
const LONGEST = 2000;

export function splitAddress(text: string): [local: string, domain: string] {
  const at = text.lastIndexOf('@');
  return at < 0 || text.length > LONGEST || /[\r\n]/.test(text) ? ['', ''] : [text.slice(0, at), text.slice(at + 1)];
}

export const isHostName = (domain: string): boolean =>
  domain.length < 254 && domain.split('.').every((label) => label.length < 64 && LABEL.test(label));

export const isDotted = (local: string): boolean => local.split('.').every((atom) => ATOM.test(atom));

/** Laravel's default, `rfc`: quoted names, comments, address literals and one-word domains are all allowed. */
export function isRfcEmail(text: string): boolean {
  if (text.length < 64 && ORDINARY.test(text)) return true;
  const [local, domain] = splitAddress(text);
  if (!domain) return false;
  const bare = (part: string): string => part.replace(/\([^()]*\)/g, '');
  return (
    (QUOTED.test(local) || isDotted(bare(local).replace(/[ \t]$/, ''))) &&
    (/^\[[^[\]]*\]$/.test(domain) || isHostName(bare(domain)))
  );
}
