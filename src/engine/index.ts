export type { Check, Lookup } from './definition/checks.js';
export { DefinitionError, LimitError, RuleError } from './basics/errors.js';
export type { InferData } from './infer.js';
export { defineRule, defineRuleSet } from './definition/registry.js';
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
} from './definition/types.js';
export { createValidator, type Validator } from './validator.js';
