import { defineOnce } from '../../elements/light-element.js';
import { addPartsTexts } from '../../engine/messages/english-of-parts.js';
import { addParts } from '../../loading/catalog.js';
import type { Part } from '../../loading/part.js';
import { addStyles } from '../../page/show/styles.js';
import widgets from '../widgets/index.js';
import { ROW_STYLES } from './styles.js';
import { ValidatedRows } from './validated-rows.js';

export default {
  install() {
    // Rows read and write their widgets at moments that cannot wait, as when the page is left.
    addParts({ widgets });
    addPartsTexts();
    addStyles(ROW_STYLES);
    defineOnce('validated-rows', ValidatedRows);
  },
} satisfies Part;
