import { IsDefined, ValidateBy, ValidateIf, type ValidationError, validateSync } from 'class-validator';
import { didYouMean } from '../suggest';
import { type Form, isRecord, type JsonSchema, type KeyFault, fault, under } from './form';

interface FieldRule {
  readonly form: Form;
  readonly about: string;
  readonly required: boolean;
  readonly fallback?: unknown;
}

type Shape = new () => object;

export const UNKNOWN_KEY = 'Unknown key.';

const declared = new Map<unknown, Map<string, FieldRule>>();

function field(rule: FieldRule): PropertyDecorator {
  return (target, key) => {
    const fields = declared.get(target.constructor) ?? new Map<string, FieldRule>();
    declared.set(target.constructor, fields.set(String(key), rule));
    (rule.required ? IsDefined() : ValidateIf((_, value) => value !== undefined))(target, key);
    const validator = { validate: (value: unknown): boolean => rule.form.faults(value).length === 0 };
    ValidateBy({ name: 'form', validator })(target, key);
  };
}

export function Required(form: Form, about: string): PropertyDecorator {
  return field({ form, about, required: true });
}

/** A key that may be left out. With a `fallback`, the stored value always has it. */
export function Optional(form: Form, about: string, fallback?: unknown): PropertyDecorator {
  return field({ form, about, required: false, fallback });
}

function fieldsOf(type: unknown): Map<string, FieldRule> {
  if (typeof type !== 'function') return new Map();
  return new Map([...fieldsOf(Object.getPrototypeOf(type)), ...(declared.get(type) ?? [])]);
}

/**
 * The form of a class whose fields are declared with `Required` and `Optional`. `across` checks what no single
 * field can; it sees a value that may be wrong in any field.
 */
export function shape(type: Shape, across: (value: Record<string, unknown>) => KeyFault[] = () => []): Form {
  const fields = fieldsOf(type);
  const explain = ({ property, value }: ValidationError): KeyFault[] =>
    value === undefined
      ? [fault('Is missing.', property)]
      : under(property, fields.get(property)?.form.faults(value) ?? []);

  return {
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
      const instance = Object.assign(new type(), Object.fromEntries([...fields.keys()].map((k) => [k, value[k]])));
      return [
        ...Object.keys(value)
          .filter((key) => !fields.has(key))
          .map((key) => fault(UNKNOWN_KEY + didYouMean(key, fields.keys()), key)),
        ...validateSync(instance, { forbidUnknownValues: false }).flatMap(explain),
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
