// class-validator's index loads all of its checks and a table of phone numbers, which would double a command's time.
import { ValidateBy } from 'class-validator/cjs/decorator/common/ValidateBy';
import { Validator } from 'class-validator/cjs/validation/Validator';
import { didYouMean } from '../suggest';
import { fault, type Form, isRecord, type JsonSchema, type KeyFault, type InputClass, under } from './form';

export interface FieldRule {
  readonly form: Form;
  /** One line of help. */
  readonly about: string;
  readonly required: boolean;
  readonly fallback?: unknown;
}

export type Fields = ReadonlyMap<string, FieldRule>;

export const UNKNOWN_KEY = 'Unknown key.';

const declared = new Map<unknown, Map<string, FieldRule>>();
const inherited = new Map<unknown, Fields>();
const registered = new Set<InputClass>();
const validator = new Validator();

function field(rule: FieldRule): PropertyDecorator {
  return (target, key) => {
    const fields = declared.get(target.constructor) ?? new Map<string, FieldRule>();
    declared.set(target.constructor, fields.set(String(key), rule));
  };
}

export function Required(form: Form, about: string): PropertyDecorator {
  return field({ form, about, required: true });
}

/** A key that may be left out. With a `fallback`, the stored value always has it. */
export function Optional(form: Form, about: string, fallback?: unknown): PropertyDecorator {
  return field({ form, about, required: false, fallback });
}

/** A class's declared fields, with the inherited ones first. */
export function declaredFields(type: InputClass): Fields {
  let fields = inherited.get(type);
  if (!fields) {
    const parent = Object.getPrototypeOf(type) as InputClass;
    fields = new Map([...(parent.name === '' ? [] : declaredFields(parent)), ...(declared.get(type) ?? [])]);
    inherited.set(type, fields);
  }
  return fields;
}

type AllOf<Types> = Types extends readonly [InputClass<infer First>, ...infer Rest] ? First & AllOf<Rest> : object;

/** A class with the fields of all these, for another to extend. */
export function merged<const Types extends readonly InputClass[]>(...types: Types): InputClass<AllOf<Types>> {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class
  class Merged {}
  for (const type of types) for (const [key, rule] of declaredFields(type)) field(rule)(Merged.prototype, key);
  return Merged as unknown as InputClass<AllOf<Types>>;
}

/** A class with the same fields, none of them required. */
export function partial<T extends object>(type: InputClass<T>): InputClass<Partial<T>> {
  const AllOptional = merged();
  for (const [key, rule] of declaredFields(type))
    field({ ...rule, required: false })(AllOptional.prototype as object, key);
  return AllOptional;
}

/** class-validator searches every class that it knows at each check, so it is told of one only when that is first checked. */
function register(type: InputClass): void {
  registered.add(type);
  for (const [key, { form }] of declaredFields(type)) {
    const validate = (value: unknown): boolean => form.faults(value).length === 0;
    ValidateBy({ name: 'form', validator: { validate } })(type.prototype as object, key);
  }
}

/** The keys whose values are missing or not of their form. */
export function wrongKeys(type: InputClass, value: Readonly<Record<string, unknown>>): string[] {
  const fields = declaredFields(type);
  if (!registered.has(type)) register(type);
  const instance = new type() as Record<string, unknown>;
  for (const key of Object.keys(value)) if (fields.has(key)) instance[key] = value[key];
  const errors = validator.validateSync(instance, { forbidUnknownValues: false, skipUndefinedProperties: true });
  const wrong = errors.map(({ property }) => property);
  for (const [key, { required }] of fields) if (required && instance[key] === undefined) wrong.push(key);
  return wrong.length > 1 ? [...fields.keys()].filter((key) => wrong.includes(key)) : wrong;
}

/**
 * The form of a class whose fields are declared with `Required` and `Optional`. `across` checks what no single
 * field can; it sees a value that may be wrong in any field.
 */
export function shape<T extends object>(
  type: InputClass<T>,
  across: (value: Record<string, unknown>) => Iterable<KeyFault> = () => [],
): Form & { readonly type: InputClass<T> } {
  const fields = declaredFields(type);
  const explain = (key: string, value: unknown): KeyFault[] =>
    value === undefined ? [fault('Is missing.', key)] : under(key, fields.get(key)?.form.faults(value) ?? []);

  return {
    type,
    tidy(value) {
      if (!isRecord(value)) return value;
      const tidied = { ...value };
      for (const [key, { form, fallback }] of fields) {
        const given = value[key] ?? undefined;
        if (given !== undefined || fallback !== undefined) tidied[key] = form.tidy(given ?? fallback);
        else Reflect.deleteProperty(tidied, key);
      }
      return tidied;
    },
    faults(value) {
      if (!isRecord(value)) return [fault('Must be a mapping of keys to values.')];
      return [
        ...Object.keys(value)
          .filter((key) => !fields.has(key))
          .map((key) => fault(UNKNOWN_KEY + didYouMean(key, fields.keys()), key)),
        ...wrongKeys(type, value).flatMap((key) => explain(key, value[key])),
        ...across(value),
      ];
    },
    schema: (): JsonSchema => ({
      type: 'object',
      additionalProperties: false,
      required: [...fields].filter(([, rule]) => rule.required).map(([key]) => key),
      properties: Object.fromEntries(
        [...fields].map(([key, { form, about }]) => [key, { description: about, ...form.schema() }]),
      ),
    }),
  };
}
