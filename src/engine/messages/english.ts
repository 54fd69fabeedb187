/**
 * The core's English, to which parts add the messages of their rules. A message that also words one of the browser's own
 * constraints, such as `url`, stands here, so that no part is needed for that.
 */
export default {
  accepted: ':Attribute must be accepted.',
  after_or_equal: ':Attribute cannot be earlier than :when.',
  array: ':Attribute must be a list of the expected items.',
  before_or_equal: ':Attribute cannot be later than :when.',
  between: {
    array: ':Attribute needs from :min to :max items.',
    file: ':Attribute must be from :min to :max kB in size.',
    numeric: ':Attribute must be from :min to :max.',
    string: ':Attribute needs from :min to :max characters.',
  },
  boolean: ':Attribute must be yes or no.',
  confirmed: ':Attribute and its confirmation are not the same.',
  current_password: 'That is not your current password.',
  different: ':Attribute cannot be the same as :other.',
  email: ':Attribute must be an e-mail address, such as name@example.com.',
  exists: ':Attribute was not found in our records.',
  filled: ':Attribute cannot be left blank.',
  in: ':Attribute must be one of these: :values.',
  integer: ':Attribute must be a whole number.',
  invalid: ':Attribute is not valid.',
  lowercase: ':Attribute cannot have capital letters.',
  max: {
    array: ':Attribute can have at most :max items.',
    file: ':Attribute cannot be larger than :max kB.',
    numeric: ':Attribute cannot be more than :max.',
    string: ':Attribute can have at most :max characters.',
  },
  min: {
    array: ':Attribute needs at least :min items.',
    file: ':Attribute cannot be smaller than :min kB.',
    numeric: ':Attribute cannot be less than :min.',
    string: ':Attribute needs at least :min characters.',
  },
  multiple_of: ':Attribute must go up in steps of :value.',
  not_in: ':Attribute cannot have that value.',
  numeric: ':Attribute must be a number.',
  regex: ':Attribute is not written in the expected way.',
  required: ':Attribute is required.',
  same: ':Attribute must be the same as :other.',
  size: {
    array: ':Attribute needs exactly :size items.',
    file: ':Attribute must be exactly :size kB in size.',
    numeric: ':Attribute must be exactly :size.',
    string: ':Attribute needs exactly :size characters.',
  },
  string: ':Attribute must be text.',
  unique: ':Attribute is already in use.',
  url: ':Attribute must be a full web address, such as https://example.com.',

  // The elements' own texts.
  form: {
    unchecked: 'We could not check :attribute just now.',
    incomplete: ':Attribute is not a complete date or time.',
    summary: 'Please correct the following',
    row: 'row :position',
    also_in_row: 'Row :position has the same.',
    send_anyway: 'Send anyway',
    send_anyway_hint: 'If you are sure that what you entered is right, you can still send it.',
    checking: 'Checking the form…',
    not_sent: 'The form was not sent.',
    called_off:
      'The form was not sent, because you changed it while it was being checked. Send it again when you are ready.',
    withdrawn: 'The form was not sent. Please try again.',
    not_checked: 'The form was not sent, because we could not check it. Please try again.',
    reload: 'Part of this form could not be loaded, so it cannot be sent. Copy what you typed, then reload the page.',
  },
};
