import type { FormPart } from '../../elements/form-part.js';
import { LimitWatch } from './limit-watch.js';
import { addPartsTexts } from '../../engine/messages/english-of-parts.js';

export default { install: addPartsTexts, join: (element) => new LimitWatch(element) } satisfies FormPart;
