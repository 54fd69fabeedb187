import { LimitError } from '../../engine/basics/errors.js';
import { splitPattern } from '../../engine/php/pattern-delimiters.js';
import { toBytes } from '../../engine/php/text.js';

/** Members of a character class: in byte mode, then under the `u` flag where that differs. */
const CLASSES: Record<string, [ascii: string, unicode?: string]> = {
  d: ['0-9', '\\p{Nd}'],
  w: ['\\w', '\\p{L}\\p{N}_'],
  s: ['\\t-\\r ', '\\t-\\r\\x85\\p{Z}'],
  h: ['\\t\\p{Zs}'],
  v: ['\\n-\\r\\x85\\u2028\\u2029'],
  alpha: ['A-Za-z', '\\p{L}'],
  alnum: ['A-Za-z0-9', '\\p{L}\\p{N}'],
  upper: ['A-Z', '\\p{Lu}'],
  lower: ['a-z', '\\p{Ll}'],
  punct: ['!-\\/:-@\\[-`\\{-~', '\\p{P}$+<=>\\^`|~'],
  graph: ['!-~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}'],
  print: [' -~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}'],
  cntrl: ['\\0-\\x1f\\x7f', '\\p{Cc}'],
  xdigit: ['0-9A-Fa-f'],
  ascii: ['\\0-\\x7f'],
};
const POSIX_LETTERS: Record<string, string> = { digit: 'd', word: 'w', space: 's', blank: 'h' };
const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** A character, written so that it is literal anywhere, or the members of a class. */
type Member = string | { members: string; negated: boolean };

const literal = (code: number): string => `\\u{${code.toString(16)}}`;

function unsupported(what: string): never {
  throw new Error(`the pattern uses ${what}, which JavaScript cannot express.`);
}

/** Rewrites a PCRE pattern for JavaScript's `u` mode. Every group gets a name, so added groups shift no number. */
function translate(source: string, modifiers: string): string {
  const unicode = modifiers.includes('u');
  const names = new Map<string, number>();
  let rest = source.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (all, quoted?: string) =>
    quoted === undefined ? all : quoted.replace(/[^\w\x80-\uffff]/g, '\\$&'),
  );
  let groups = 0;
  let atomics = 0;

  function take(pattern: RegExp): string[] | null {
    const match = pattern.exec(rest);
    if (match) rest = rest.slice(match[0].length);
    return match;
  }
  const namedClass = (name: string): string => CLASSES[name]?.at(unicode ? -1 : 0) ?? unsupported(`[:${name}:]`);
  const atomic = (body: string): string => `(?:(?=(?<a${++atomics}>${body}))\\k<a${atomics}>)`;
  const toClass = (member: Member): string =>
    typeof member === 'string' ? member : `[${member.negated ? '^' : ''}${member.members}]`;

  function member(): Member {
    let match;
    if ((match = take(/^\\([dwshv])/i))) {
      return { members: namedClass(match[1]!.toLowerCase()), negated: match[1]! < 'a' };
    }
    if ((match = take(/^\\(p)(?:\{(\^?)([^}]+)\}|(\w))/i))) {
      const name = (match[3] ?? match[4]!).replace('L&', 'LC');
      const members = /^(?:\w\w?|Any)$|=/.test(name) ? `\\p{${name}}` : `\\p{scx=${name}}`;
      return { members, negated: (match[1] === 'P') !== !!match[2] };
    }
    if ((match = take(/^\\x(?:\{([\da-fA-F]+)\}|([\da-fA-F]{0,2}))/))) {
      const code = parseInt(match[1] ?? `0${match[2]}`, 16);
      return code < 256 || unicode ? literal(code) : unsupported(`${match[0]} without the u flag`);
    }
    if ((match = take(/^\\([0-7]{1,3})/))) return literal(parseInt(match[1]!, 8));
    if ((match = take(/^\\c(.)/))) return literal(match[1]!.toUpperCase().charCodeAt(0) ^ 64);
    if ((match = take(/^\\([A-Za-z]|$)/))) return literal(CONTROLS[match[1]!] ?? unsupported(match[0]!));
    return literal(take(/^\\?([^])/u)![1]!.codePointAt(0)!);
  }

  function characterClass(): string {
    const negated = take(/^\^/);
    const complements: string[] = [];
    let members = '';
    do {
      if (!rest) throw new Error('the pattern has a [ that is never closed.');
      const posix = take(/^\[:(\^?)(\w+):\]/);
      const item = posix
        ? { members: namedClass(POSIX_LETTERS[posix[2]!] ?? posix[2]!), negated: !!posix[1] }
        : member();
      if (typeof item === 'string') members += take(/^-(?=[^\]])/) ? `${item}-${toClass(member())}` : item;
      else if (item.negated) complements.push(toClass(item));
      else members += item.members;
    } while (!take(/^\]/));
    if (!complements.length) return `[${negated ? '^' : ''}${members}]`;
    const anyMember = [`[${members}]`, ...complements].join('|');
    return `(?:(?${negated ? '!' : '='}${anyMember})[^])`;
  }

  function withFlags(flags: string, [, on = '', off = '']: string[]): string {
    const next = [...(flags + on)].filter((flag) => !off.includes(flag)).join('');
    return next.includes('i') === flags.includes('i') ? next : unsupported('letter case that changes part-way');
  }

  function group(flags: string): string {
    const scoped = take(/^\?([imsxU]*)(?:-([imsxU]+))?:/);
    const kind = take(/^\?(?:<?[=!]|>)/)?.[0];
    const name = take(/^\?P?[<'](\w+)[>']/)?.[1];
    if (!scoped && !kind && !name && /^[?*]/.test(rest)) unsupported(`(${rest.slice(0, 2)}`);
    const opening = scoped ? '?:' : (kind ?? (flags.includes('n') && !name ? '?:' : `?<g${++groups}>`));
    if (name) names.set(name, groups);
    const body = sequence(scoped ? withFlags(flags, scoped) : flags);
    if (!take(/^\)/)) throw new Error('the pattern has a ( that is never closed.');
    return kind === '?>' ? atomic(body) : `(?:(${opening}${body}))`;
  }

  function atom(flags: string): string {
    const lines = flags.includes('m');
    let match;
    if (take(/^\(\?P=/)) return `\\k<g${names.get(take(/^(\w*)\)?/)![1]!)}>`;
    if (take(/^\(/)) return group(flags);
    if (take(/^\[/)) return characterClass();
    if (take(/^\./)) return flags.includes('s') ? '[^]' : '[^\\n]';
    if (take(/^\^/)) return lines ? '(?:^|(?<=\\n)(?!$))' : '^';
    if (take(/^\$/)) return lines ? '(?=\\n|$)' : flags.includes('D') ? '$' : '(?=\\n?$)';
    if ((match = take(/^\\(?:([1-9])(?!\d)|g(\d+)|g\{(-?\d+)\}|[kg]\{(\w+)\}|k[<'](\w+)[>'])/))) {
      const target = match.slice(1).join('');
      return `\\k<g${names.get(target) ?? (+target < 0 ? groups + 1 + +target : target)}>`;
    }
    if ((match = take(/^\\([AzZRNbB])/))) {
      const word = `[${namedClass('w')}]`;
      const edge = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
      const line = `(?:\\r\\n|[${namedClass('v')}])`;
      const meanings = { A: '^', z: '$', Z: '(?=\\n?$)', N: '[^\\n]', R: line, b: `(?:${edge})`, B: `(?!${edge})` };
      return meanings[match[1] as 'A'];
    }
    if (/^[*+?]/.test(rest)) throw new Error(`the pattern has a ${rest[0]} with nothing to repeat.`);
    return toClass(member());
  }

  function sequence(outer: string): string {
    let flags = outer;
    let output = '';
    const skipComments = (): void => {
      while (take(/^\(\?#[^)]*\)/) || (flags.includes('x') && take(/^(?:[\t-\r ]|#.*)/)));
    };
    for (skipComments(); rest && rest[0] !== ')'; skipComments()) {
      const change = take(/^\(\?([imsxU]*)(?:-([imsxU]+))?\)/);
      if (change) flags = withFlags(flags, change);
      else if (take(/^\|/)) output += '|';
      else {
        const item = atom(flags);
        skipComments();
        const [, count, mode] = take(/^([*+?]|\{\d+(?:,\d*)?\})([+?]?)/) ?? [];
        if (mode === '+') output += atomic(item + count);
        else output += count ? item + count + ((mode === '?') === flags.includes('U') ? '' : '?') : item;
      }
    }
    return output;
  }

  const output = sequence(modifiers);
  if (rest) throw new Error('the pattern has a ) that was never opened.');
  return modifiers.includes('A') ? `^(?:${output})` : output;
}

/** `preg_match` for one pattern. Without the `u` flag it reads UTF-8 bytes, as PHP does. */
export function compilePattern(pattern: string): (text: string) => boolean {
  const parts = splitPattern(pattern);
  if (!parts) throw new Error('the pattern needs delimiters, as in /^[a-z]+$/.');
  const unknown = /[^imsxuADUSXn]/.exec(parts[1]);
  if (unknown) throw new Error(`the pattern has the unknown flag "${unknown[0]}".`);
  const [leading = '', inline = ''] = /^\^?\(\?([imsx]+)\)/.exec(parts[0]) ?? [];
  const flags = parts[1] + inline;
  const encode = flags.includes('u') ? String : toBytes;
  const body = parts[0].replace(leading, leading.startsWith('^') ? '^' : '');
  const expression = new RegExp(translate(encode(body), flags), flags.includes('i') ? 'iu' : 'u');
  return (text) => {
    try {
      return expression.test(encode(text));
    } catch {
      throw new LimitError('The input has a text that is too long for its pattern.');
    }
  };
}
