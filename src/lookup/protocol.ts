/** What one request may hold. The client keeps within these, and they are the handler's defaults. */
export const MAX_CHECKS = 2000;
export const MAX_BODY_BYTES = 1_048_576;
