export { default } from '../engine/messages/english.js';
