import { Exact, type Figure, subtractFigures, sumOf, toFigure, toMoney } from '../../../../events/values/figure';
import { listOf } from '../../../../events/values/forms/collections';
import { fault, isList } from '../../../../events/values/forms/form';
import { amount, count, figure, oneOf } from '../../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../../events/values/forms/shape';
import { operation } from '../../../platform/operations/operation';
import { fraction, ModelRequest, percent, readInputs, Titled } from './inputs';
import { amortizationReport } from './report';

const MAX_MONTHS = 1200;

export class AmortizationInputs extends Titled {
  @Required(figure, 'Dollars at the start; negative if owed to customers.') balance!: Figure;
  @Required(percent, 'The yearly rate, a twelfth of which accrues each month.') interest!: Figure;
  @Optional(oneOf('a balance', ['opening', 'average']), 'The balance that earns interest.', 'opening')
  'interest-on'!: 'opening' | 'average';
  @Optional(count(1, MAX_MONTHS), 'The term, for level monthly amounts.') months?: number;
  @Optional(listOf(amount, { least: 1, most: MAX_MONTHS }), "Each month's volume, for one rate a therm.")
  therms?: readonly Figure[];
}

const amortizationForm = shape(AmortizationInputs, ({ months, therms }) => {
  if (!isList(therms))
    return months === undefined && therms === undefined ? [fault('Needs `months` or `therms`.')] : [];
  if (typeof months === 'number' && months !== therms.length) {
    return [fault(`Has ${therms.length} figures for ${months} months.`, 'therms')];
  }
  return therms.some((each) => /[1-9]/.test(String(each))) ? [] : [fault('Has no volume at all.', 'therms')];
});

export interface AmortizedMonth {
  readonly month: number;
  readonly therms: Figure | null;
  readonly opening: Figure;
  readonly interest: Figure;
  readonly amortized: Figure;
  readonly closing: Figure;
}

export interface Amortization {
  readonly title: string | null;
  readonly balance: Figure;
  /** The monthly payment; null when amortizing by usage. */
  readonly monthly: Figure | null;
  readonly rate: Figure | null;
  readonly interest: Figure;
  readonly amortized: Figure;
  /** What the rounding of `rate` leaves. The last level amount takes up its own rounding. */
  readonly leftOver: Figure;
  readonly months: readonly AmortizedMonth[];
}

/** Finds the level amount, or the one rate per unit, that brings the balance and its interest to zero. */
export function amortize(inputs: AmortizationInputs): Amortization {
  const { therms } = inputs;
  const volumes = therms ?? Array.from({ length: inputs.months ?? 1 }, () => '1');
  const yearly = fraction(inputs.interest);
  /** The part of a month's amount that comes off the balance before interest is figured. */
  const early = inputs['interest-on'] === 'average' ? '0.5' : '0';
  const growth = yearly.div(12).plus(1);
  const worth = volumes.reduceRight((later, volume) => later.plus(volume).div(growth), new Exact(0));
  const balance = toMoney(new Exact(inputs.balance));
  const unit = toFigure(new Exact(balance).div(worth.times(yearly.times(early).div(12).plus(1))), therms ? 5 : 2);

  let closing = balance;
  const months = volumes.map((volume, at): AmortizedMonth => {
    const opening = closing;
    const planned = toMoney(new Exact(unit).times(volume));
    const interest = toMoney(new Exact(opening).minus(new Exact(planned).times(early)).times(yearly).div(12));
    const owed = toMoney(sumOf([opening, interest]));
    const clears = at === volumes.length - 1 || new Exact(planned).abs().gt(new Exact(owed).abs());
    const amortized = !therms && clears ? owed : planned;
    closing = subtractFigures(owed, amortized);
    return { month: at + 1, therms: therms ? volume : null, opening, interest, amortized, closing };
  });
  const total = (key: 'interest' | 'amortized'): Figure => toMoney(sumOf(months.map((month) => month[key])));
  return {
    title: inputs.title ?? null,
    balance,
    monthly: therms ? null : unit,
    rate: therms ? unit : null,
    interest: total('interest'),
    amortized: total('amortized'),
    leftOver: closing,
    months,
  };
}

export default operation({
  summary: 'A balance run down month by month, with interest',
  input: ModelRequest,
  routes: ['POST amortize'],
  args: ['file'],
  examples: ['amortize inputs.yaml'],
  report: amortizationReport,
  download: 'also',
  body: 'file',
  run: async ({ file }) => amortize((await readInputs(file, amortizationForm)) as AmortizationInputs),
});
