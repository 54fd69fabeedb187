// The parts that the engine has, in a page and on a server.
export { default as crossField } from './cross-field/index.js';
export { default as dates } from './dates/index.js';
export { default as files } from './files/index.js';
export { default as hints } from './hints/index.js';
export { default as patterns } from './patterns/index.js';
export { default as rareRules } from './rare-rules/index.js';
