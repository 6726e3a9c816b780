import { RULE_FORMS, RULE_NAMES, type RuleName } from '../rules';
import { type Day, isDay } from '../values/calendar';
import type { Figure } from '../values/figure';
import { blockBounds, mapOf, months, rateValue, setOf } from '../values/forms/collections';
import { fault, type Form, isRecord, type KeyFault, under } from '../values/forms/form';
import { classCode, count, day, id, label, oneOf, orUnknown, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';
import { say, the } from '../values/wording';
import { type Kind, KINDS, type Per, PERS } from './kinds';

/** One figure for all blocks, or a list with one figure for each block. A figure may be `unknown`. */
export type RateValue = Figure | readonly Figure[];
export type Options = Readonly<Record<string, string>>;
export type Revision = number | 'unknown';

export const optionValues = mapOf(id, id, { most: 8 });

export class Sheet {
  @Required(label, 'The number printed on the sheet.') number!: string;
  @Required(orUnknown(count(0, 9999)), '0 for an Original Sheet, or `unknown`.') revision!: Revision;
}

class AnyChange {
  @Required(oneOf('a kind of change', KINDS), 'Why the tariff changes.') kind!: Kind;
  @Optional(shape(Sheet), 'The tariff sheet that says so. Only a reported change may have none.') sheet?: Sheet;
  @Optional(text, 'Its own docket, where the filing joins several.') docket?: string;
  @Optional(count(1, 9999), "The page of the filing's document that prints it. By default it is looked up.")
  page?: number;
  @Optional(setOf(classCode), 'The classes it applies to.') classes?: readonly string[];
  @Optional(day, "The first day; by default the filing's.") effective?: Day;
  @Optional(day, 'The last day.') until?: Day;
  @Optional(day, 'The day after which a successor is expected.') due?: Day;
  @Optional(months, 'Applies only in these months.') months?: readonly number[];
  @Optional(optionValues, 'Applies only with these option values.') when?: Options;
  @Optional(oneOf('a basis', ['filed', 'reported']), 'By default filed; reported where it is only quoted.', 'filed')
  basis!: 'filed' | 'reported';
  @Optional(text, 'A note for the auditor.') reason?: string;
}

export class RateChange extends AnyChange {
  @Required(id, 'What is billed.') charge!: string;
  @Optional(oneOf('a unit', PERS), 'What it is billed on. Needed where the charge first appears.') per?: Per;
  @Optional(blockBounds, 'Rising, cumulative upper bounds a month. The last block is open.') blocks?: readonly Figure[];
  @Optional(oneOf('a span', ['month', 'day']), 'With `day`, the bounds are an allowance a day.') 'blocks-per'?:
    'month' | 'day';
  @Optional(id, 'The part of the rate that is set.') component?: string;
  @Optional(rateValue, 'One value for `classes`.') rate?: RateValue;
  @Optional(mapOf(classCode, rateValue), 'Class to value.') rates?: Readonly<Record<string, RateValue>>;
  @Optional(mapOf(classCode, mapOf(id, rateValue, { least: 0 })), 'Class to component to value: starts afresh.')
  restates?: Readonly<Record<string, Readonly<Record<string, RateValue>>>>;
  @Optional(id, 'The component that already contains this amount.') within?: string;
  @Optional(label, 'The filing whose rate this one was worked from. What another filing has changed since is kept.')
  moves?: string;
}

const anyMapping: Form = {
  tidy: (value) => value,
  faults: (value) => (isRecord(value) ? [] : [fault('Must be a mapping of parameters.')]),
  schema: () => ({ type: 'object' }),
};

export class RuleChange extends AnyChange {
  @Required(oneOf('a rule', RULE_NAMES), "The mechanism's name.") rule!: RuleName;
  @Optional(id, 'Tells apart rules of one mechanism that apply together.') id?: string;
  @Required(anyMapping, "The mechanism's parameters.") with!: object;
}

export type Change = RateChange | RuleChange;

type Loose = Record<string, unknown>;

export function checkLifetime(change: Loose, start: unknown): KeyFault[] {
  const early = ['until', 'due'].filter((key) => isDay(start) && isDay(change[key]) && change[key] < start);
  return early.map((key) => fault(say`Is before the change starts, on ${the.day(String(start))}.`, key));
}

function* checkAnyChange(change: Loose): Iterable<KeyFault> {
  yield* checkLifetime(change, change.effective);
  if (change.sheet === undefined && change.basis !== 'reported')
    yield fault('Is missing. Only a change with `basis: reported` may leave it out.', 'sheet');
}

/** The three ways in which a change can give a value. Each is recognized by its first required key. */
const WAYS = [
  { required: ['restates'], without: ['component', 'classes', 'rate', 'rates', 'months', 'within', 'moves'] },
  { required: ['rates', 'component'], without: ['restates', 'classes', 'rate'] },
  { required: ['rate', 'component', 'classes'], without: ['restates', 'rates'] },
] as const;

function* checkValues(change: Loose): Iterable<KeyFault> {
  const way = WAYS.find(({ required }) => required[0] in change) ?? ('classes' in change ? WAYS[2] : undefined);
  if (!way) {
    const ways = say`${the.key('rates')}, ${the.key('classes')} with ${the.key('rate')}, ${the.key('restates')}`;
    yield fault(say`Gives no value. Add ${ways}, or ${the.key('rule')} with ${the.key('with')}.`);
    return;
  }
  const { required, without } = way;
  for (const key of required) if (!(key in change)) yield fault('Is missing.', key);
  for (const key of without) if (key in change) yield fault(say`Cannot stand beside ${the.key(required[0])}.`, key);
  if (change['blocks-per'] && !change.blocks) yield fault(say`Goes only with ${the.key('blocks')}.`, 'blocks-per');
  if (change.within && change.within === change.component)
    yield fault('A component cannot be within itself.', 'within');
}

function parametersForm({ rule, with: parameters }: Loose): Form | undefined {
  return RULE_NAMES.includes(rule as RuleName) && isRecord(parameters) ? RULE_FORMS[rule as RuleName] : undefined;
}

const rateChange = shape(RateChange, (change) => [...checkAnyChange(change), ...checkValues(change)]);

const ruleChange = shape(RuleChange, (change) => [
  ...checkAnyChange(change),
  ...under('with', parametersForm(change)?.faults(change.with) ?? []),
]);

const isRule = (value: unknown): value is Loose => isRecord(value) && ('rule' in value || 'with' in value);

export const changeForm: Form = {
  tidy(value) {
    if (!isRule(value)) return rateChange.tidy(value);
    const change = ruleChange.tidy(value) as Loose;
    const parameters = parametersForm(change);
    return parameters ? { ...change, with: parameters.tidy(change.with) } : change;
  },
  faults: (value) => (isRule(value) ? ruleChange : rateChange).faults(value),
  schema: () => ({
    type: 'object',
    if: { required: ['rule'] },
    then: {
      ...ruleChange.schema(),
      allOf: RULE_NAMES.map((rule) => ({
        if: { properties: { rule: { const: rule } } },
        then: { properties: { with: RULE_FORMS[rule].schema() } },
      })),
    },
    else: {
      ...rateChange.schema(),
      oneOf: WAYS.map(({ required, without }) => ({
        required,
        not: { anyOf: without.map((key) => ({ required: [key] })) },
      })),
    },
    anyOf: [{ required: ['sheet'] }, { required: ['basis'], properties: { basis: { const: 'reported' } } }],
  }),
};
