/** JSON Schema, as OpenAPI 3.1 has it. */
export type Schema = Readonly<Record<string, unknown>>;

/** A schema for each key of `T`, and for no other. */
export type Properties<T> = { readonly [K in keyof T]-?: Schema };

/** Every named schema, for the document's `components`. */
export const COMPONENTS: Record<string, Schema> = {};

export function refTo(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

export function named(name: string, schema: Schema): Schema {
  COMPONENTS[name] = schema;
  return refTo(name);
}

/** Later releases may add keys, so none is forbidden. */
export function object<T>(properties: Properties<T>, optional: readonly (keyof T)[] = []): Schema {
  const required = Object.keys(properties).filter((key) => !optional.includes(key as keyof T));
  return { type: 'object', properties, required };
}

export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: 'null' }] });
export const oneOf = (values: readonly string[]): Schema => ({ type: 'string', enum: values });
export const described = (schema: Schema, description: string): Schema => ({ ...schema, description });

export const text: Schema = { type: 'string' };
export const texts = listOf(text);
export const integer: Schema = { type: 'integer' };
export const boolean: Schema = { type: 'boolean' };
export const day: Schema = { type: 'string', format: 'date' };
export const figure = named('Figure', {
  type: 'string',
  pattern: '^(-?\\d+(\\.\\d+)?|unknown)$',
  description: 'An exact decimal, or `unknown` where the tariff names a figure that is not on record.',
});
