import { expectOneOf } from '../../engine/basics/nearest.js';
import type { RuleFamily } from '../../engine/definition/rule.js';
import { serverOnly } from '../../engine/rules/shapes.js';
import { isKnownZone, zoneNames } from './time-zones.js';

const ZONE_GROUPS =
  'all all_with_bc utc africa america antarctica arctic asia atlantic australia europe indian pacific';

export const zoneRules: RuleFamily = {
  timezone: {
    expand: ([group, ...country]) =>
      /^per_country$/i.test(group!) ? [['timezone:per_country', ...country]] : undefined,
    compile([written = 'all']) {
      const group = written.toLowerCase();
      expectOneOf(group, ZONE_GROUPS.split(' '));
      return (value) => {
        if (typeof value !== 'string') return false;
        if (group === 'all_with_bc')
          return zoneNames().has(value) || (/^[A-Z]/.test(value) && value.length < 64 && isKnownZone(value));
        return zoneNames().has(value) && (group === 'all' || value.toLowerCase().split('/')[0] === group);
      };
    },
  },
  'timezone:per_country': serverOnly,
};
