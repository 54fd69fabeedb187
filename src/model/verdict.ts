import type { Placeholders } from '../engine/definition/rule.js';

/** One of the catalog's texts, kept by its key so that it follows the page's language. */
export interface Notice {
  key: string;
  values?: Placeholders;
}

export type Validity = 'valid' | 'invalid' | 'pending' | 'unchecked';

/** A message, and the path that it is about: the field's own, or that of one of its values. */
export interface Problem {
  path: string;
  message: string;
  /** A server's message as the page words it. */
  shownAs?: string;
  /** Set where the message is ours, and not a rule's or a server's. */
  notice?: Notice;
  /** An error that is not shown, such as "less than 18" for what is no number. */
  needless?: boolean;
  /** What the page adds to the field's messages, such as the row that it clashes with. */
  aside?: string;
  /** The field is required, and blank. */
  isMissing?: boolean;
}

/** What is known about a field. It has no state before it is judged, or while it is edited without having been wrong. */
export interface Verdict {
  readonly state: Validity | undefined;
  readonly problems: readonly Problem[];
  /** It is valid as far as the page can tell, and the server has rules of its own for it. */
  readonly awaitsServer?: boolean;
}

export const NO_VERDICT: Verdict = { state: undefined, problems: [] };
export const VALID: Verdict = { state: 'valid', problems: [] };
export const VALID_SO_FAR: Verdict = { ...VALID, awaitsServer: true };
export const PENDING: Verdict = { state: 'pending', problems: [] };

/** Why fields are judged. That decides whether, and how soon, a new message is read out. */
export type Cause = 'typing' | 'leaving' | 'page' | 'submit';

const shownText = ({ shownAs, message }: Problem): string => shownAs ?? message;

/** A verdict's messages as they are shown, one a line. */
export function textOf({ problems }: Verdict): string {
  const aside = problems[0]?.aside ? ` ${problems[0].aside}` : '';
  if (problems.length < 2) return problems[0] ? shownText(problems[0]) + aside : '';
  const shown = problems.filter((problem) => !problem.needless);
  return [...new Set(shown.map(shownText))].join('\n') + aside;
}

/** The same as their server worded them, which is how a page may have printed them. */
export const serversTextOf = ({ problems }: Verdict): string =>
  [...new Set(problems.map(({ message }) => message))].join('\n');
