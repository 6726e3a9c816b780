import { Exact, type Figure, toFigure, toMoney } from '../../../../events/values/figure';
import { listOf } from '../../../../events/values/forms/collections';
import { fault, isList, type KeyFault } from '../../../../events/values/forms/form';
import { amount, count, figure, oneOf } from '../../../../events/values/forms/scalars';
import { Optional, Required } from '../../../../events/values/forms/shape';
import { say, the } from '../../../../events/values/wording';
import { operation } from '../../../platform/operations/operation';
import { type Loose, ModelRequest, percent, readInputs, Titled } from '../inputs';
import { levelPayment, payDown } from '../term';
import { type Amortization, amortizationReport } from './report';

const MAX_MONTHS = 1200;

export class AmortizationInputs extends Titled {
  @Required(figure, 'Dollars at the start; negative if owed to customers.') balance!: Figure;
  @Required(percent, 'The yearly rate, a twelfth of which accrues each month.') interest!: Figure;
  @Optional(
    oneOf('a balance', ['opening', 'average']),
    "The balance that earns it. `average` is less half of the month's amount. By default, `opening`.",
    'opening',
  )
  'interest-on'!: 'opening' | 'average';
  @Optional(count(1, MAX_MONTHS), 'The term, for level monthly amounts.') months?: number;
  @Optional(listOf(amount, { least: 1, most: MAX_MONTHS }), "Each month's volume, for one rate a therm.")
  therms?: readonly Figure[];
}

function checkTerm({ months, therms }: Loose): KeyFault[] {
  if (!isList(therms))
    return months === undefined && therms === undefined
      ? [fault(say`Needs ${the.key('months')} or ${the.key('therms')}.`)]
      : [];
  if (typeof months === 'number' && months !== therms.length) {
    return [fault(`Has ${therms.length} figures for ${months} months.`, 'therms')];
  }
  return therms.some((each) => /[1-9]/.test(String(each))) ? [] : [fault('Has no volume at all.', 'therms')];
}

/** Finds the level amount, or the one rate per unit, that brings the balance and its interest to zero. */
export function amortize(inputs: AmortizationInputs): Amortization {
  const { therms } = inputs;
  const volumes = therms ?? Array.from({ length: inputs.months ?? 1 }, () => '1');
  const balance = toMoney(new Exact(inputs.balance));
  const unit = toFigure(levelPayment(balance, inputs, volumes), therms ? 5 : 2);
  const payments = volumes.map((volume) => new Exact(unit).times(volume));
  const { months, closing, ...totals } = payDown(balance, inputs, payments, !therms);
  return {
    title: inputs.title ?? null,
    balance,
    monthly: therms ? null : unit,
    rate: therms ? unit : null,
    ...totals,
    leftOver: closing,
    months: months.map((paid, at) => ({ month: at + 1, therms: therms?.[at] ?? null, ...paid })),
  };
}

export default operation({
  summary: 'A balance run down month by month, with interest',
  input: ModelRequest,
  routes: ['POST amortize'],
  args: ['file'],
  fileKeys: { heading: AmortizationInputs },
  examples: ['amortize inputs.yaml'],
  report: amortizationReport,
  download: 'also',
  body: 'file',
  run: async ({ file }) => amortize(await readInputs(file, AmortizationInputs, checkTerm)),
});
