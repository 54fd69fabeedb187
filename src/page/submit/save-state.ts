import type { Section } from '../../model/terms.js';
import type { Notice } from '../../model/verdict.js';

/** One request to save, by whichever way it came: a submit, a click on a button, or a library's request. */
export interface Press {
  /** The person made it, and no script. */
  isPersons: boolean;
  /** It is the second half of a double click. */
  isRepeat: boolean;
  /** It needs no verdicts, as with `formnovalidate`. */
  isExempt?: boolean;
  /** It only leads on to a wizard's next step. */
  isStep?: boolean;
  /** With no kit, the browser would hold it to the controls' own constraints. */
  meetsConstraints?: boolean;
  /** The fields that must pass: all, unless given. */
  section?: Section;
  /** Lets it go on after it was stopped. Tells whether that could be done. */
  resume(): boolean;
}

/** What in a form can stop its save. */
export type Obstacle =
  /** A field is wrong. */
  | 'invalid'
  /** A lookup went unanswered, under `lookup-failure="block"`. */
  | 'unchecked'
  /** A part that brings some of its values could not be loaded. */
  | 'incomplete';

/** Why a save was not sent, or not taken. */
export type Reason =
  | Obstacle
  /** The person changed the form while the save waited. */
  | 'edited'
  /** The form was reset, closed or pointed elsewhere while the save waited. */
  | 'withdrawn'
  /** The server could not take it all in. */
  | 'tooLarge'
  /** Our fetch was refused, or did not arrive. */
  | 'refused';

export type SaveState =
  | { name: 'idle' }
  /** For verdicts. `destination` is where the form led at the press. */
  | { name: 'waiting'; press: Press; destination: string; isSlow: boolean }
  /** The browser or the page's own script has it now. `isWaived` is after Send anyway. */
  | { name: 'handedOver'; isWaived: boolean }
  /** Our fetch is under way. */
  | { name: 'sending'; isSlow: boolean }
  /** It still is, and has been for so long that Save works again. */
  | { name: 'unanswered' }
  | { name: 'sent'; isEditedSince: boolean }
  /** With `offered`, the person can send that press anyway. A `notice` is said in place of the reason's own. */
  | { name: 'notSent'; reason: Reason; offered?: Press; notice?: Notice };

/** For the other reasons, the messages say why, and focus has gone to them. */
const REASONS: Partial<Record<Reason, string>> = {
  unchecked: 'not_checked',
  edited: 'called_off',
  withdrawn: 'withdrawn',
  tooLarge: 'not_sent',
  incomplete: 'not_sent',
};

function keyOf(state: SaveState): string | undefined {
  switch (state.name) {
    case 'waiting':
      return state.isSlow ? 'checking' : undefined;
    case 'sending':
      return state.isSlow ? 'sending' : undefined;
    case 'unanswered':
      return 'unanswered';
    case 'sent':
      return state.isEditedSince ? 'sent_in_part' : 'sent';
    case 'notSent':
      return REASONS[state.reason];
    default:
      return undefined;
  }
}

/** What the page says for as long as a save is in this state. */
export function noticeOf(state: SaveState): Notice | undefined {
  if (state.name === 'notSent' && state.notice) return state.notice;
  const key = keyOf(state);
  return key ? { key: `form.${key}` } : undefined;
}

export const isBusy = ({ name }: SaveState): boolean => name === 'waiting' || name === 'sending';

/** Whether an edit by the person would change what comes of the save, or what is said of it. */
export const mindsEdits = (state: SaveState): boolean =>
  isBusy(state) || state.name === 'unanswered' || state.name === 'sent';
