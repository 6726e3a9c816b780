import { filingForm } from './filing';
import type { JsonSchema } from '../values/forms/form';

/** The JSON Schema of a filing file, from the same definitions that validate one. */
export function filingSchema(): JsonSchema {
  const { properties, ...rest } = filingForm.schema();
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'ratebook filing',
    description: 'One advice letter and the changes that it makes to a tariff.',
    ...rest,
    properties: { $schema: { type: 'string' }, ...(properties as JsonSchema) },
  };
}
