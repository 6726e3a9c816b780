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

/** A class's declared fields, with the inherited ones first. */
export function declaredFields(type: InputClass): Fields {
  return declared.get(type) ?? (type.prototype ? declaredFields(Object.getPrototypeOf(type) as InputClass) : new Map());
}

function field(rule: FieldRule): PropertyDecorator {
  return ({ constructor }, key) => {
    const fields = declared.get(constructor) ?? new Map(declaredFields(constructor as InputClass));
    declared.set(constructor, fields.set(String(key), rule));
  };
}

export function Required(form: Form, about: string): PropertyDecorator {
  return field({ form, about, required: true });
}

/** A key that may be left out. With a `fallback`, the stored value always has it. */
export function Optional(form: Form, about: string, fallback?: unknown): PropertyDecorator {
  return field({ form, about, required: false, fallback });
}

function classWith(fields: readonly (readonly [string, FieldRule])[]): InputClass {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class
  class Merged {}
  declared.set(Merged, new Map(fields));
  return Merged;
}

type AllOf<Types> = Types extends readonly [InputClass<infer First>, ...infer Rest] ? First & AllOf<Rest> : object;

/** A class with the fields of all these, for another to extend. */
export function merged<const Types extends readonly InputClass[]>(...types: Types): InputClass<AllOf<Types>> {
  return classWith(types.flatMap((type) => [...declaredFields(type)])) as InputClass<AllOf<Types>>;
}

/** A class with the same fields, none of them required. */
export function partial<T extends object>(type: InputClass<T>): InputClass<Partial<T>> {
  return classWith([...declaredFields(type)].map(([key, rule]) => [key, { ...rule, required: false }]));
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
  return {
    type,
    tidy(value) {
      if (!isRecord(value)) return value;
      const tidied = { ...value };
      for (const [key, { form, fallback }] of fields) {
        const given = value[key] ?? fallback;
        if (given !== undefined) tidied[key] = form.tidy(given);
        else if (key in tidied) Reflect.deleteProperty(tidied, key);
      }
      return tidied;
    },
    faults(value) {
      if (!isRecord(value)) return [fault('Must be a mapping of keys to values.')];
      const unknown = Object.keys(value).filter((key) => !fields.has(key));
      const faults = unknown.map((key) => fault(UNKNOWN_KEY + didYouMean(key, fields.keys()), key));
      for (const [key, { form, required }] of fields) {
        if (value[key] !== undefined) for (const found of under(key, form.faults(value[key]))) faults.push(found);
        else if (required) faults.push(fault('Is missing.', key));
      }
      return [...faults, ...across(value)];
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
