import type { FormNeed } from '../../elements/form-part.js';
import { hinting } from '../../engine/messages/hinting.js';

/** Each repair is of a character that is not plain ASCII, of a space, or of a number or a date. */
const REPAIRABLE = /[^!-~]|^[\d+-]/;

let isAsked = false;

/** A message does not wait for its hint. It is worded anew when the part has come. */
export default {
  isNeededBy: ({ model }) => isAsked && model.hasJudged,
  holds: 'judged',
  expect(part) {
    hinting.hintsFor = (_, { value }) => {
      isAsked ||= REPAIRABLE.test(value as string);
      if (isAsked) void part.load();
      return [];
    };
  },
} satisfies FormNeed;
