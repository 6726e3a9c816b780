import type { IncomingMessage } from 'node:http';
import type { ArgumentMetadata, PipeTransform, Type } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { ValidateBy, validateSync } from 'class-validator';
import { quoted } from '../../../../events/values/error';
import { didYouMean } from '../../../../events/values/suggest';
import { badField } from '../../../platform/operations/fields';
import { readJson } from './body';
import { FLAG, type FieldType } from './field-types';

type Fields = ReadonlyMap<string, FieldType>;

const FIELDS = Symbol('fields');

function fieldsOf(prototype: object): Fields {
  return (Reflect.getMetadata(FIELDS, prototype) as Fields | undefined) ?? new Map();
}

function found(value: unknown): string {
  if (value === undefined) return 'is missing';
  const text = typeof value === 'string' ? quoted(value) : JSON.stringify(value);
  return `is ${text.length > 70 ? `${text.slice(0, 70)}…` : text}`;
}

/** Declares a field of a query or body once: for class-validator, and for the OpenAPI document. */
export function Field(type: FieldType, description: string, { required = false } = {}): PropertyDecorator {
  return (prototype, key) => {
    const name = String(key);
    Reflect.defineMetadata(FIELDS, new Map([...fieldsOf(prototype), [name, type]]), prototype);
    ApiProperty({ ...type.schema, description, required })(prototype, key);
    const validate = (value: unknown): boolean => (value === undefined ? !required : type.test(value));
    // class-validator would expand a `$value` in the user's text, so the message leaves the value out.
    const validator = { validate, defaultMessage: () => type.wanted };
    // A group for each field lets a request pay only for the fields that it gives.
    ValidateBy({ name: 'field', validator }, { groups: [name], always: required || undefined })(prototype, key);
  };
}

export const REQUIRED = { required: true } as const;

function read(Input: Type<object>, given: object, place: string): object {
  const fields = fieldsOf(Input.prototype as object);
  const input = new Input() as Record<string, unknown>;
  for (const [name, value] of Object.entries(given)) {
    const type = fields.get(name);
    if (!type) {
      const message = `The ${place} has no field ${quoted(name)}.${didYouMean(name.slice(0, 100), fields.keys())}`;
      throw badField(name.slice(0, 100), message);
    }
    // Forms send an empty value, and serializers a null, for what was left unsaid.
    if (value === null || (value === '' && (type !== FLAG || place === 'body'))) continue;
    input[name] = type.convert ? type.convert(value) : value;
  }
  const [wrong] = fields.size > 0 ? validateSync(input, { groups: Object.keys(input) }) : [];
  if (!wrong) return input;
  const { property, constraints } = wrong;
  throw badField(property, `${property} ${found(input[property])}, and must be ${constraints?.field ?? 'valid'}.`);
}

/** Reads each `@Query()` and `@Body()` as the class that its parameter names. An unknown field is refused. */
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype, data }: ArgumentMetadata): unknown {
    if (data !== undefined || metatype === undefined) return value;
    const Input = metatype as Type<object>;
    if (type === 'query') return read(Input, value as object, 'query');
    if (type !== 'body') return value;
    return readJson(value as IncomingMessage).then((body) => read(Input, body, 'body'));
  }
}
