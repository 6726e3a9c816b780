import { month, type Month } from '../../../../events/accounts/month';
import type { Day } from '../../../../events/values/calendar';
import type { Figure } from '../../../../events/values/figure';
import { listOf } from '../../../../events/values/forms/collections';
import { fault, type KeyFault } from '../../../../events/values/forms/form';
import { labelled, several } from '../../../../events/values/forms/inputs';
import { amount, day, figure, id, label, positive, text } from '../../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../../events/values/forms/shape';
import { say, the } from '../../../../events/values/wording';
import { GivenFile } from '../../../platform/given-file';
import { classList, growth, type Loose, needs, oneWay, percent, readInputs, revenueSensitive, share } from '../inputs';
import { FilingInputs } from '../proposal/inputs';
import { type Method, methodForm } from '../weights';

const Dollars = (name: string): PropertyDecorator => Optional(labelled(name, figure), 'Dollars a year.');
const UnitCost = (name: string): PropertyDecorator =>
  Optional(labelled(name, figure), 'In place of `amount`, the cost of one unit.');

class Winter {
  @UnitCost('Winter cost a unit') rate?: Figure;
  @Dollars('Or the winter amount') amount?: Figure;
  @Optional(labelled('Over this usage', positive), 'The therms that are sold in the season.') therms?: Figure;
}

class Peak {
  @Dollars('Peak amount a year') amount?: Figure;
  @Optional(labelled('Peak demand a month', positive), 'The demand that is billed in a month, in all.') demand?: Figure;
  @UnitCost('Or the peak rate') rate?: Figure;
}

class Interruptible {
  @Required(classList('Interruptible classes'), 'The interruptible classes.') classes!: readonly string[];
  @Dollars('Their amount a year') amount?: Figure;
  @UnitCost('Or their cost a unit') rate?: Figure;
}

const over =
  (quantity: string) =>
  (it: Loose): KeyFault[] => [
    ...oneWay(it, 'amount', 'rate'),
    ...needs(it, 'amount', quantity),
    ...needs(it, quantity, 'amount'),
  ];

export class Purchase {
  @Required(month, 'The month of delivery.') month!: Month;
  @Required(amount, 'Therms for sale, before lost gas.') therms!: Figure;
  @Required(figure, 'Dollars a therm.') price!: Figure;
}

export class Cost {
  @Required(id, 'The component that recovers it.') component!: string;
  @Dollars('Amount a year') amount?: Figure;
  @UnitCost('Or the cost a unit') rate?: Figure;
  @Optional(listOf(shape(Purchase), { least: 1 }), 'In place of `amount`. They must be within 0.5% of the forecast.')
  purchases?: readonly Purchase[];
  @Optional(labelled('Lost gas (%)', percent), 'Lost and unaccounted-for gas, which adds to the purchases.')
  'lost-gas'?: Figure;
  @Optional(labelled('Its cap (%)', percent), 'The most of it that counts. By default, 2.') 'lost-gas-cap'?: Figure;
  @Optional(classList('Only these classes'), 'By default, the classes that pay the component now.')
  classes?: readonly string[];
  @Optional(
    shape(Winter, over('therms')),
    "For a rate that is elected for a season. By default, from the season's purchases.",
  )
  winter?: Winter;
  @Optional(shape(Interruptible, (it) => oneWay(it, 'amount', 'rate')), 'For classes that pay less than the firm ones.')
  interruptible?: Interruptible;
  @Optional(shape(Peak, over('demand')), 'For the rate on peak demand, which is otherwise left unknown.') peak?: Peak;
}

const cost = shape(Cost, (it) => [
  ...oneWay(it, 'amount', 'rate', 'purchases'),
  ...needs(it, 'lost-gas', 'purchases'),
  ...needs(it, 'lost-gas-cap', 'lost-gas'),
]);

export class Amortized {
  @Required(id, 'The account.') account!: string;
  @Optional(
    labelled('Balance', figure, { hint: 'By default, as posted' }),
    "On the new rates' first day. By default, it is projected from the last posted month.",
  )
  balance?: Figure;
  @Optional(
    labelled('Years', positive, { hint: 'By default, as planned' }),
    "By default, what is left of the account's term, or else 1.",
  )
  years?: Figure;
  @Optional(labelled('Only this amount', figure), 'The part of the balance to amortize. The rest is carried.')
  amount?: Figure;
  @Optional(labelled('Or this part (%)', share), 'The same part, as a percentage.') percent?: Figure;
  @Optional(labelled('Interest (%)', percent), "A year, from now on. By default, the account's.") interest?: Figure;
  @Optional(methodForm, 'How it is shared out. By default, equal-cent.') method?: Method;
  @Optional(classList('Only these classes'), "By default the account's, or else those that pay its component now.")
  classes?: readonly string[];
}

const amortized = shape(Amortized, (it) => ('amount' in it ? oneWay(it, 'amount', 'percent') : []));

class Limit {
  @Required(labelled('Limit on amortization (%)', share), 'The most that a year may amortize, as a share of revenue.')
  percent!: Figure;
  @Required(labelled('Of this revenue', positive), "A year's revenue.") revenue!: Figure;
}

/** An amount with no account, which one component collects within the year. */
export class Adjustment {
  @Required(id, 'The component that collects it.') component!: string;
  @Optional(label, 'The sheet that will print a component that is new.') sheet?: string;
  @Optional(positive, 'Revenue for each dollar. By default, that of the revenue-sensitive rate.') 'gross-up'?: Figure;
  @Optional(methodForm, 'By default equal-margin, and equal-revenue for the tax.') method?: Method;
  @Optional(classList('Only these classes'), 'By default, those that pay the component now.')
  classes?: readonly string[];
}

export class EarningsTest extends Adjustment {
  @Required(labelled('Rate base', positive), "The year's average rate base.") 'rate-base'!: Figure;
  @Required(labelled('Equity (%)', share), "Equity's share of it.") 'equity-share'!: Figure;
  @Required(labelled('Return earned (%)', growth), 'The return on equity that was earned.') earned!: Figure;
  @Required(labelled('Threshold (%)', percent), 'The return on equity above which earnings are shared.')
  threshold!: Figure;
  @Required(labelled('Shared (%)', share), "The customers' share of those.") share!: Figure;
}

class TrueUp extends Adjustment {
  @Required(figure, 'The dollars that were built into rates. A credit is negative.') forecast!: Figure;
  @Required(figure, 'The dollars that should have been.') actual!: Figure;
}

export class RevenueTax extends Adjustment {
  @Required(labelled('Tax (%)', percent), 'The tax on revenue.') percent!: Figure;
  @Optional(labelled('Gas costs deducted (%)', share), 'The percent of the cost of gas that is deducted first.')
  'cost-deduction'?: Figure;
  @Optional(labelled('Change in revenue', figure), 'By default, what the rest of this filing adds on the forecast.')
  'revenue-change'?: Figure;
}

export class PgaInputs extends FilingInputs {
  @Optional(labelled('Last day', day), 'The day to which dates move on. By default, a year on.') until?: Day;
  @Optional(several(text), 'Docket numbers.') dockets?: readonly string[];
  @Optional(revenueSensitive, 'The costs that are a share of revenue.') 'revenue-sensitive'?: Figure;
  @Optional(listOf(cost, { most: 1000 }), 'Costs that rates recover.', []) costs!: readonly Cost[];
  @Optional(listOf(amortized, { most: 1000 }), 'Balances that rates settle.', [])
  amortize!: readonly Amortized[];
  @Optional(shape(Limit), 'Scales the amortizations down to a share of revenue, and carries the rest.') limit?: Limit;
  @Optional(shape(EarningsTest), 'Credits customers a share of high earnings.') earnings?: EarningsTest;
  @Optional(listOf(shape(TrueUp), { most: 1000 }), 'Forecasts that are set right.', []) 'true-up'!: readonly TrueUp[];
  @Optional(shape(RevenueTax), 'The tax on the change in revenue that this filing causes.') cat?: RevenueTax;
  @Optional(listOf(id, { unique: true }), 'What is renewed as it is.', []) keep!: readonly string[];
  @Optional(listOf(id, { unique: true }), 'What has no successor.', []) end!: readonly string[];
}

function checkHeading(it: Loose): KeyFault[] {
  const lacksPercent = String(it.costs) !== '' && !('revenue-sensitive' in it);
  const endsFirst = typeof it.until === 'string' && it.until < String(it.effective);
  return [
    ...(lacksPercent ? [fault('Is missing. Write 0 for none.', 'revenue-sensitive')] : []),
    ...(endsFirst ? [fault(say`Is before ${the.key('effective')}.`, 'until')] : []),
  ];
}

export const readPgaInputs = (file: GivenFile): Promise<PgaInputs> => readInputs(file, PgaInputs, checkHeading);
