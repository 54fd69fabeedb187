import type { Need } from '../../loading/part.js';
import type { RowTools } from '../rows/list/row-tools.js';

/** Without the part, the browser pastes all the text into one control. */
export default { joins: 'validated-rows', isNeededBy: ({ host }) => !!host.paste } satisfies Need<RowTools>;
