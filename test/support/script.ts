// The suite `auto` serves other values of these.
export const SCRIPT = '<script src="/dist/validated-form.min.js"></script>';
export const loadsParts = false;
