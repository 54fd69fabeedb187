export { httpLookup, type HttpLookupOptions } from '../lookup/http-lookup.js';
export type { Check, Lookup } from '../lookup/protocol.js';
export { DefinitionError, LimitError, RuleError } from './errors.js';
export type { InferData } from './infer.js';
export { defineRule, defineRuleSet } from './registry.js';
export type {
  AfterHook,
  Catalog,
  Definition,
  Errors,
  FieldRules,
  RuleContext,
  RuleDefinition,
  RuleObject,
  RuleSet,
  ValidationResult,
} from './types.js';
export { createValidator, type Validator } from './validator.js';
