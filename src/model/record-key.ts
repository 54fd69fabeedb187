import type { Plan } from '../engine/plan/plan.js';
import type { Field } from './field.js';

/**
 * Whether a field says which record its form is about, or what is done to that. A `user_id` with rules is one of the
 * record's values, which a picker writes.
 */
export const isRecordKey = ({ controls, path, keys }: Field, plan: Plan): boolean =>
  !!controls[0]?.hidden &&
  (/^(?:_method|id|uuid)$/i.test(path) || (/^\D*(?:[._]id|Id)$/.test(path) && !plan.rulesFor(keys)));
