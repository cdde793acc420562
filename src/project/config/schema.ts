import schema from '../../../strlint.schema.json';
import { describeUnknown } from '../spelling';

/** The part of JSON Schema that strlint.schema.json uses. */
interface Schema {
  $ref?: string;
  type?: string | readonly string[];
  enum?: readonly unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: readonly string[];
  items?: Schema;
  minItems?: number;
  minLength?: number;
  minimum?: number;
}

/** A mistake in a configuration. `key` reads like `overrides[0].targets`, and is empty at the top. */
export class KeyError extends Error {
  constructor(key: string, problem: string) {
    super(key ? `${key}: ${problem}` : problem);
  }
}

const DEFINITIONS: Record<string, Schema> = schema.definitions;

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  object: 'an object',
  string: 'a string',
};

/** Throws a KeyError for the first mistake. A general validator would cost more than linting a file does. */
export function checkAgainstSchema(value: unknown, rule: Schema = schema, key = ''): void {
  if (rule.$ref) return checkAgainstSchema(value, DEFINITIONS[rule.$ref.replace('#/definitions/', '')], key);
  const problem = valueProblem(value, rule);
  if (problem) throw new KeyError(key, problem);
  if (Array.isArray(value)) {
    value.forEach((item, index) => checkAgainstSchema(item, rule.items ?? {}, `${key}[${index}]`));
  } else if (rule.type === 'object') {
    checkProperties(value as Record<string, unknown>, rule, key);
  }
}

function checkProperties(value: Record<string, unknown>, rule: Schema, key: string): void {
  const { properties = {}, additionalProperties, required = [] } = rule;
  for (const [name, member] of Object.entries(value)) {
    const memberRule = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
    if (typeof memberRule !== 'object')
      throw new KeyError(key, describeUnknown('key', name, Object.keys(properties)));
    checkAgainstSchema(member, memberRule, key ? `${key}.${name}` : name);
  }
  const missing = required.find((name) => !Object.hasOwn(value, name));
  if (missing) throw new KeyError(key, `needs the key "${missing}"`);
}

function valueProblem(value: unknown, rule: Schema): string | undefined {
  if (rule.enum && !rule.enum.includes(value)) {
    if (typeof value === 'string' && typeof rule.enum[0] === 'string') {
      return describeUnknown('value', value, rule.enum.map(String));
    }
    return `must be ${rule.enum.map((choice) => JSON.stringify(choice)).join(' or ')}`;
  }
  const types = [rule.type ?? []].flat();
  if (types.length > 0 && !types.includes(typeOf(value)))
    return `must be ${types.map((type) => TYPE_NAMES[type]).join(' or ')}`;
  if (typeof value === 'number' && value < (rule.minimum ?? -Infinity))
    return `must be at least ${rule.minimum}`;
  const isEmpty = Array.isArray(value) ? rule.minItems && value.length === 0 : rule.minLength && value === '';
  return isEmpty ? 'must not be empty' : undefined;
}

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return 'array';
  return value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value;
}
