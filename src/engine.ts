export * from './engine/index.js';
export { httpLookup, type HttpLookupOptions } from './lookup/http-lookup.js';
