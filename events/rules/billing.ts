import { mapOf, setOf } from '../values/forms/collections';
import { fault } from '../values/forms/form';
import { classCode, count, id, oneOf } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';
import { say, the } from '../values/wording';

/** How a tariff counts days and rounds usage, where it differs from the usual. */
export class BillingRule {
  @Optional(count(0, 20), "The usage is rounded to these decimals, once it is in the book's unit.")
  'usage-decimals'?: number;
  @Optional(count(0, 20), "Each run's part of the usage is rounded to these decimals, and the last takes the rest.")
  'split-decimals'?: number;
  @Optional(
    oneOf('a way to count days', ['to-closing-read', 'from-opening-read']),
    "Which read's day is a day of service; by default the closing read's.",
  )
  'service-days'?: 'to-closing-read' | 'from-opening-read';
  @Optional(
    oneOf('a way to choose rates', ['service-day', 'closing-read']),
    'The day whose rates apply; by default each day of service has its own.',
  )
  'rates-by'?: 'service-day' | 'closing-read';
}

const days = count(1, 366);

export class ProrationRule {
  @Required(days, 'An opening or closing bill of fewer days is prorated.') 'min-days'!: number;
  @Required(days, 'So is one of more days.') 'max-days'!: number;
  @Required(days, 'The days that count as a month on a prorated bill.') 'month-days'!: number;
}

export const prorationForm = shape(ProrationRule, (rule) =>
  Number(rule['min-days']) > Number(rule['max-days'])
    ? [fault(say`Is more than ${the.key('max-days')}.`, 'min-days')]
    : [],
);

/** The classes that it names are billed by calendar month. It has no parameters. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export class MonthEndRule {}

export class CombinationRule {
  @Required(setOf(classCode), 'The classes that may bill the rest of the usage.') second!: readonly string[];
  @Optional(mapOf(id, id), 'Option values that the first service must take.')
  options?: Readonly<Record<string, string>>;
  @Required(setOf(id), 'Charges that are billed once, where both services have them.') once!: readonly string[];
}
