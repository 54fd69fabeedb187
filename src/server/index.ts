export { createLookupHandler, type LookupHandlerOptions } from './lookup-handler.js';
export { type NamedCheck, withNamedChecks } from './named-checks.js';
export { toNodeListener } from './node-listener.js';
export { type Submission, validateSubmission } from './submission.js';
