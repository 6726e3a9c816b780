import type { Change } from '../../../../../events/filings/change';
import declared from '../../../../../filing.schema.json';

/** As much of JSON Schema as a filing's forms use. */
export interface Schema {
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly pattern?: string;
  readonly maximum?: number;
  readonly maxLength?: number;
  readonly const?: string;
  readonly enum?: readonly string[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | false;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly not?: Schema;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
}

export const FILING = declared as unknown as Schema;

const { then: RULE = {}, else: RATE = {} } = FILING.properties?.changes?.items ?? {};

/** What a change may say: a rule's own parameters, or the keys that go with the way in which a rate is given. */
export function changeSchema(made: Change): Schema {
  if ('rule' in made) {
    const own = RULE.allOf?.find((each) => each.if?.properties?.rule?.const === made.rule)?.then?.properties;
    return { ...RULE, properties: { ...RULE.properties, ...own } };
  }
  const way = RATE.oneOf?.find(({ required = [] }) => required.every((key) => key in made));
  const barred = way?.not?.anyOf?.flatMap(({ required = [] }) => required) ?? [];
  return {
    required: [...(RATE.required ?? []), ...(way?.required ?? [])],
    properties: Object.fromEntries(Object.entries(RATE.properties ?? {}).filter(([key]) => !barred.includes(key))),
  };
}

/** The value that a new entry starts with. */
export function blank({ type }: Schema): unknown {
  return type === 'object' ? {} : type === 'array' ? [] : '';
}
