import { addEnglish } from './tables.js';

/** The elements' own texts that only parts say: those of rows, of a paste, of a fetch and of the limits of a post. */
export const PARTS_TEXTS = {
  row_added: 'Row :position added.',
  row_removed: 'Row :position removed.',
  row_moved: 'Row moved to position :position.',
  rows_max: 'No more rows can be added.',
  rows_min: 'This row cannot be removed.',
  row_copied: 'Row copied to position :position.',
  row_restored: 'Row :position is back.',
  pasted: 'Rows pasted: :count.',
  paste_wrong: 'To correct:',
  paste_full: 'Rows left out, since the list is full: :count.',
  paste_columns: 'Columns left out, since there is no field for them: :count.',
  paste_heading: 'The column “:text” was left out: no field has that name.',
  paste_title: 'The line “:text” above the header was left out.',
  paste_cell: 'Row :position, :attribute: “:text” does not fit, and was left out.',
  paste_too_large: 'Nothing was pasted, since it is too much at once. The most is :count rows.',
  paste_undone: 'The paste was undone.',
  undo: 'Undo',
  close: 'Close',
  sending: 'Sending the form…',
  unanswered: 'There is no answer from the server yet. The form may have been saved: check before you send it again.',
  sent_in_part: 'The form was sent, without the changes that you have made since.',
  renewed: 'The form was not sent because this page had expired. It is ready again now: please send it once more.',
  too_many_rows: 'There are too many rows to send at once. The most is :count.',
  too_many_files: 'There are too many files to send at once. The most is :count.',
  file_too_large: 'The file “:text” is too large to send. The most is :max.',
  post_too_large: 'There is too much to send at once. The most is :max in all.',
  sent: 'The form was sent.',
  expired: 'The form was not sent because this page has expired. Copy what you typed, then reload the page.',
  signed_out: 'The form was not sent because you are signed out. Sign in again in another tab, then try again here.',
  offline: 'We could not reach the server. What you typed is still here: check your connection and try again.',
  too_large: 'The form is too large to send. Try smaller files or fewer rows.',
  failed: 'The server did not accept the form. What you typed is still here: please try again.',
};

export const addPartsTexts = (): void => addEnglish({ form: PARTS_TEXTS });
