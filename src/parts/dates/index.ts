import { partWith } from '../../engine/plan/rule-table.js';
import { dateRules } from './rules.js';
import { parseZone } from './time-zones.js';
import { zoneRules } from './zone-rules.js';

/** Dates and time zones, as PHP reads them. */
export default partWith({
  rules: { ...dateRules, ...zoneRules },
  parseZone,
  messages: {
    after: ':Attribute must be later than :when.',
    before: ':Attribute must be earlier than :when.',
    date: ':Attribute must be a real date, such as 2030-12-31.',
    date_equals: ':Attribute must be :when.',
    date_format: ':Attribute must be written like :example.',
    timezone: ':Attribute must be a time zone, such as Europe/Paris.',
  },
});
