import type { Part } from '../../loading/part.js';
import type { RowsHooks, RowTools } from '../rows/list/row-tools.js';
import { RowPaste } from './row-paste.js';

export default {
  joins: 'validated-rows',
  join(tools) {
    const { report } = new RowPaste(tools);
    return { start: () => report.remove(), onChange: () => report.renumber(), onSent: () => report.remove() };
  },
} satisfies Part<RowTools, RowsHooks>;
