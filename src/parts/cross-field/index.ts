import { partWith } from '../../engine/plan/rule-table.js';
import type { NewClashFinder } from '../../model/round.js';
import { Clashes } from './clashes.js';
import { distinct } from './distinct.js';
import { presenceRules } from './presence.js';
import { sizeRules } from './sizes.js';
import { lookupRules } from './lookups.js';

const rules = partWith({
  rules: { ...presenceRules, ...sizeRules, ...lookupRules, distinct },
  messages: {
    matches_record: ':Attribute is on record with a different :other.',
    remote: ':Attribute was not accepted.',
    accepted_if: ':Attribute must be accepted when :other is :value.',
    declined: ':Attribute must be declined.',
    declined_if: ':Attribute must be declined when :other is :value.',
    distinct: ':Attribute was entered more than once.',
    gt: {
      array: ':Attribute needs more than :value items.',
      file: ':Attribute must be larger than :value kB.',
      numeric: ':Attribute must be more than :value.',
      string: ':Attribute needs more than :value characters.',
    },
    gte: {
      array: ':Attribute needs at least :value items.',
      file: ':Attribute cannot be smaller than :value kB.',
      numeric: ':Attribute cannot be less than :value.',
      string: ':Attribute needs at least :value characters.',
    },
    lt: {
      array: ':Attribute needs fewer than :value items.',
      file: ':Attribute must be smaller than :value kB.',
      numeric: ':Attribute must be less than :value.',
      string: ':Attribute needs fewer than :value characters.',
    },
    lte: {
      array: ':Attribute can have at most :value items.',
      file: ':Attribute cannot be larger than :value kB.',
      numeric: ':Attribute cannot be more than :value.',
      string: ':Attribute can have at most :value characters.',
    },
    missing: ':Attribute cannot be sent.',
    missing_if: ':Attribute cannot be sent when :other is :value.',
    missing_unless: ':Attribute can only be sent when :other is :value.',
    missing_with: ':Attribute cannot be sent along with :values.',
    missing_with_all: ':Attribute cannot be sent along with all of :values.',
    present: ':Attribute must be sent, even if blank.',
    present_if: ':Attribute must be sent when :other is :value.',
    present_unless: ':Attribute must be sent unless :other is :value.',
    present_with: ':Attribute must be sent along with :values.',
    present_with_all: ':Attribute must be sent along with all of :values.',
    prohibited: ':Attribute must be left blank.',
    prohibited_if: ':Attribute must be left blank when :other is :value.',
    prohibited_if_accepted: ':Attribute must be left blank when :other is accepted.',
    prohibited_if_declined: ':Attribute must be left blank when :other is declined.',
    prohibited_unless: ':Attribute must be left blank unless :other is one of these: :values.',
    prohibits: ':Attribute cannot be filled in along with :other.',
    required_if: ':Attribute is required when :other is :value.',
    required_if_accepted: ':Attribute is required when :other is accepted.',
    required_if_declined: ':Attribute is required when :other is declined.',
    required_unless: ':Attribute is required unless :other is one of these: :values.',
    required_with: ':Attribute is required along with :values.',
    required_with_all: ':Attribute is required along with all of :values.',
    required_without: ':Attribute is required when :values is blank.',
    required_without_all: ':Attribute is required when all of :values are blank.',
  },
});

const join = (): { newClashFinder: NewClashFinder } => ({ newClashFinder: (map) => new Clashes(map) });

/** Rules that rest on another field: by a condition on it, by its value or size, or by a lookup that sends it too. */
export default { ...rules, join };
