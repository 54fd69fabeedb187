import { partWith } from '../../engine/plan/rule-table.js';
import { arrayRules } from './arrays.js';
import { styledEmail } from './email-styles.js';
import { formatRules } from './formats.js';
import { numberRules } from './numbers.js';
import { textRules } from './text.js';
import { passwordRules } from './password.js';

/** The rules that few forms use. */
export default partWith({
  rules: { ...numberRules, ...textRules, ...formatRules, ...arrayRules, ...passwordRules, 'email:style': styledEmail },
  messages: {
    active_url: ':Attribute must be the address of a site that exists.',
    alpha: ':Attribute can only have letters.',
    alpha_dash: ':Attribute can only have letters, digits, hyphens and underscores.',
    alpha_num: ':Attribute can only have letters and digits.',
    array_keys: ':Attribute can only have these parts: :values.',
    ascii: ':Attribute can only have unaccented Latin letters, digits and common symbols.',
    base64: ':Attribute must be written in Base64.',
    contains: ':Attribute must include :values.',
    decimal: ':Attribute must be a number with :decimal decimal places.',
    digits: ':Attribute needs exactly :digits digits, and nothing else.',
    digits_between: ':Attribute needs from :min to :max digits, and nothing else.',
    doesnt_contain: ':Attribute cannot include :values.',
    doesnt_end_with: ':Attribute cannot end in any of these: :values.',
    doesnt_start_with: ':Attribute cannot begin with any of these: :values.',
    ends_with: ':Attribute must end in one of these: :values.',
    hex_color: ':Attribute must be a colour code, such as #1a2b3c.',
    in_array: ':Attribute must be one of the values of :other.',
    in_array_keys: ':Attribute needs at least one of these parts: :values.',
    ip: ':Attribute must be an IP address, such as 192.0.2.1.',
    ipv4: ':Attribute must be an IPv4 address, such as 192.0.2.1.',
    ipv6: ':Attribute must be an IPv6 address, such as 2001:db8::1.',
    json: ':Attribute must be written in JSON.',
    list: ':Attribute must be a list with no gaps.',
    mac_address: ':Attribute must be a MAC address, such as 00:1a:2b:3c:4d:5e.',
    max_digits: ':Attribute can have at most :max digits, and nothing else.',
    min_digits: ':Attribute needs at least :min digits, and nothing else.',
    password: {
      letters: ':Attribute needs a letter.',
      mixed: ':Attribute needs both a capital and a small letter.',
      numbers: ':Attribute needs a digit.',
      symbols: ':Attribute needs a symbol, such as ! or #.',
      uncompromised: ':Attribute is on a list of leaked passwords. Choose another.',
    },
    required_array_keys: ':Attribute needs all of these parts: :values.',
    starts_with: ':Attribute must begin with one of these: :values.',
    ulid: ':Attribute must be a ULID.',
    uppercase: ':Attribute cannot have small letters.',
    uuid: ':Attribute must be a UUID.',
  },
});
