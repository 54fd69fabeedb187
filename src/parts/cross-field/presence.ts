import type { RuleFamily } from '../../engine/definition/rule.js';
import {
  conditional,
  family,
  fields,
  firstField,
  formsOf,
  ifSentValue,
  ifValue,
  implicit,
  isBlank,
  isDeclined,
  isMissing,
  isThere,
  onAnswer,
  unlessValue,
} from './conditions.js';
import { isAccepted, isFilled } from '../../engine/rules/presence.js';

const onSending = {
  if: ifValue,
  unless: unlessValue,
  with: fields('some', isThere),
  with_all: fields('every', isThere),
};

export const presenceRules: RuleFamily = {
  ...formsOf(
    'required',
    isFilled,
    { ...implicit, passesText: true },
    {
      ...onAnswer,
      if: ifSentValue,
      unless: unlessValue,
      with: fields('some', isFilled),
      with_all: fields('every', isFilled),
      without: fields('some', isBlank),
      without_all: fields('every', isBlank),
    },
  ),
  ...formsOf('accepted', isAccepted, implicit, { if: ifValue }),
  ...formsOf(
    'exclude',
    () => false,
    { excludes: true },
    { if: ifSentValue, unless: unlessValue, with: firstField(isThere), without: fields('some', isBlank) },
  ),
  prohibits: conditional(isBlank, fields('some', isFilled)),
  ...family('declined', isDeclined, implicit, { if: ifValue }),
  ...family('present', isThere, implicit, onSending),
  ...family('missing', isMissing, implicit, onSending),
  ...family('prohibited', isBlank, {}, { ...onAnswer, if: ifValue, unless: unlessValue }),
};
