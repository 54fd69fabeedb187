// The parts that the rows' entry has.
export { default as paste } from './paste/index.js';
export { default as rows } from './rows/index.js';
