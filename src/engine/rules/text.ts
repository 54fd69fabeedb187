import { expectOneOf } from '../basics/nearest.js';
import type { RuleFamily } from '../definition/rule.js';
import { isRfcEmail } from '../formats/email.js';
import { serverOnly, stringRule } from './shapes.js';

const EMAIL_STYLES = ['rfc', 'strict', 'filter', 'filter_unicode', 'dns', 'spoof'];

const needsServer = (style: string): boolean => style === 'dns' || style === 'spoof';

export const textRules: RuleFamily = {
  string: { passesText: true, compile: () => (value) => typeof value === 'string' },
  lowercase: stringRule((text) => text.toLowerCase() === text),
  email: {
    hints: 'format',
    expand(parameters) {
      const styles = parameters.filter(Boolean);
      if (styles.every((style) => style === 'rfc')) return undefined;
      for (const style of styles) expectOneOf(style, EMAIL_STYLES);
      const own = styles.filter((style) => !needsServer(style));
      const name = own.every((style) => style === 'rfc') ? 'email' : 'email:style';
      return [[name, ...own], ...styles.filter(needsServer).map((style) => [`email:${style}`])];
    },
    compile: () => (value) => typeof value === 'string' && isRfcEmail(value),
  },
  'email:dns': serverOnly,
  'email:spoof': serverOnly,
};
