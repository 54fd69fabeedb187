import { expectOneOf } from '../basics/nearest.js';
import type { RuleFamily } from '../definition/rule.js';
import { isFilterEmail, isRfcEmail, isStrictEmail } from '../formats/email.js';
import { serverOnly, stringRule } from './shapes.js';

const EMAIL_STYLES: Record<string, (text: string) => boolean> = {
  rfc: isRfcEmail,
  strict: isStrictEmail,
  filter: (text) => isFilterEmail(text, false),
  filter_unicode: (text) => isFilterEmail(text, true),
};

const needsServer = (style: string): boolean => style === 'dns' || style === 'spoof';

export const textRules: RuleFamily = {
  string: { passesText: true, compile: () => (value) => typeof value === 'string' },
  lowercase: stringRule((text) => text.toLowerCase() === text),
  email: {
    hints: 'format',
    expand: (styles) =>
      styles.some(needsServer)
        ? [
            ['email', ...styles.filter((style) => !needsServer(style))],
            ...styles.filter(needsServer).map((style) => [`email:${style}`]),
          ]
        : undefined,
    compile(parameters) {
      const styles = parameters.filter(Boolean);
      if (!styles[0]) return (value) => typeof value === 'string' && isRfcEmail(value);
      for (const style of styles) expectOneOf(style, [...Object.keys(EMAIL_STYLES), 'dns', 'spoof']);
      return (value) => typeof value === 'string' && styles.every((style) => EMAIL_STYLES[style]!(value));
    },
  },
  'email:dns': serverOnly,
  'email:spoof': serverOnly,
};
