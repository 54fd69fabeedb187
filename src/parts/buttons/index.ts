import type { FormPart } from '../../elements/form-part.js';
import { ButtonGate } from './button-gate.js';

/** `submit-buttons` and `step-buttons`. */
export default { join: (element) => new ButtonGate(element) } satisfies FormPart;
