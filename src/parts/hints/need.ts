import type { FormNeed } from '../../elements/form-part.js';
import { hinting } from '../../engine/messages/hinting.js';
import type { Failure, Subject } from '../../engine/definition/rule.js';

/** Each repair is of a character that is not ASCII, of a space, or of a number or a date. */
function mayBeRepaired({ name, rule, test }: Failure, at: Subject): boolean {
  const text = at.value as string;
  if (/[^ -~]/.test(text)) return true;
  return (
    rule.hints === 'format' &&
    ((name !== 'email' && /^[\d+-]/.test(text)) || test?.(text.replaceAll(' ', ''), at) === true)
  );
}

let isAsked = false;

/** A message does not wait for its hint. It is worded anew when the part has come. */
export default {
  isNeededBy: ({ model }) => isAsked && model.hasJudged,
  holds: 'judged',
  expect(part) {
    hinting.hintsFor = (failure, at) => {
      isAsked ||= mayBeRepaired(failure, at);
      if (isAsked) void part.load();
      return [];
    };
  },
} satisfies FormNeed;
