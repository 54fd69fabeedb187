export { sqlLookup } from './sql-lookup.js';
