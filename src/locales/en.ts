import { PARTS_TEXTS } from '../engine/messages/english-of-parts.js';
import core from '../engine/messages/english.js';
import { RULE_PARTS } from '../parts/all-rules.js';

/** All of our English. Every other catalog has these keys and placeholders, and falls back to it. */
const english: typeof core & Record<string, string> = Object.assign(
  {},
  core,
  ...RULE_PARTS.map(({ messages }) => messages),
  {
    form: { ...core.form, ...PARTS_TEXTS },
  },
);

export default english;
