import { hinting } from '../../engine/messages/hinting.js';
import { partWith } from '../../engine/plan/rule-table.js';
import { hintsFor } from './repairs.js';

const texts = partWith({
  rules: {},
  messages: {
    // A second sentence, added when the way the value was typed is the reason that it failed.
    hints: {
      hidden: 'It has an invisible character or a special space, perhaps from pasting: type it again.',
      accents: 'An accent is stored apart from its letter, perhaps from pasting: type it again.',
      width: 'Use the digits 0-9, and no full-width characters.',
      spaces: 'Remove the spaces.',
      comma: 'Leave out commas: use a point for decimals, and nothing between thousands.',
      zeros: 'Remove the zeros at the start.',
      padding: 'Put a zero before each single digit, as in 05.',
      day_first: 'Write the year first, then the month, then the day.',
      separators: 'Type the digits alone, with no points or dashes.',
    },
  },
});

export default {
  ...texts,
  install() {
    texts.install();
    hinting.hintsFor = hintsFor;
  },
} satisfies typeof texts;
