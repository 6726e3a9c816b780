import { fault } from '../values/forms/form';
import { count } from '../values/forms/scalars';
import { Required, shape } from '../values/forms/shape';
import { say, the } from '../values/wording';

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
