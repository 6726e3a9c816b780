import type { Figure } from '../values/figure';
import { setOf } from '../values/forms/collections';
import { fault } from '../values/forms/form';
import { flag } from '../values/forms/inputs';
import { amount, figure, id, oneOf, orUnknown, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';
import { say, the } from '../values/wording';

export class SurchargeRule {
  @Required(text, 'What the tariff calls it.') name!: string;
  @Required(orUnknown(figure), 'With `unknown`, bills warn that they come before it.') percent!: Figure;
  @Optional(setOf(id), 'The charges it is levied on; by default all but credits and surcharges.')
  charges?: readonly string[];
  @Optional(setOf(id), "Only these components of those charges' rates.") components?: readonly string[];
  @Optional(
    flag,
    "Whether a change within the period is split by days. By default the closing read's percentage holds.",
  )
  prorate?: boolean;
}

export class MinimumRule {
  @Optional(setOf(id), 'A bill is at least the sum of these charges and `amount`.') charges?: readonly string[];
  @Optional(amount, 'An amount a month.') amount?: Figure;
}

const minimum = shape(MinimumRule, (rule) =>
  'charges' in rule || 'amount' in rule ? [] : [fault(say`Needs ${the.key('charges')}, ${the.key('amount')} or both.`)],
);

export const minimumForm: typeof minimum = { ...minimum, schema: () => ({ ...minimum.schema(), minProperties: 1 }) };

const WARNINGS = ['assumed', 'partial', 'weather-not-applied', 'credit-not-applied'];

export class AssumptionRule {
  @Required(setOf(id), 'A bill with any of these charges carries the warning.') charges!: readonly string[];
  @Required(text, 'The reading of the tariff that the bill depends on.') text!: string;
  @Optional(oneOf('a warning', WARNINGS), "The warning's code; by default `assumed`.") warning?: string;
}
