import { type Month, monthWith } from '../../events/accounts/month';
import { daysInMonth } from '../../events/values/calendar';
import { countDecimals, Exact, type Figure } from '../../events/values/figure';
import { firstFew } from '../../events/values/text';
import { UNITS } from '../../events/values/units';
import { bookMeasures } from '../catalog/measures';
import { getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Evidence } from '../timeline/evidence';
import { sharedDays, type Span } from './accounts';
import type { RateSpan } from './component-rates';
import { postedIn } from './postings';

/** A class, with the rates that it pays into an account. They are in order, and cut to the days on which they count. */
export interface Payer {
  readonly code: string;
  readonly rates: readonly RateSpan[];
}

/** Why a month cannot be worked out: figures that are not posted, or a rate that is not on record. */
export interface Lack {
  readonly cause: 'posting' | 'filing';
  readonly reason: string;
}

/** A class's forecast for a month, in at least so many blocks. `isFlat` says that they all have one rate. */
export type ForecastVolumes = (
  code: string,
  month: Month,
  blocks: number,
  isFlat: boolean,
) => readonly { readonly figure: Figure }[] | undefined;

/** Years of accounts take a million products. Whole numbers are as exact as decimals, and many times quicker. */
type Fraction = readonly [above: bigint, below: bigint];

const toFraction = (figure: Figure): Fraction => [
  BigInt(figure.replace('.', '')),
  10n ** BigInt(countDecimals(figure)),
];

/** Halves round away from zero. */
function multiplyToCents(therms: Fraction, rate: Fraction): bigint {
  const twice = therms[0] * rate[0] * 200n;
  const below = therms[1] * rate[1];
  return (twice < 0n ? twice - below : twice + below) / (below * 2n);
}

/** Those of a class's rates that hold on any of some days. */
export function ratesOn(rates: readonly RateSpan[], days: Span): RateSpan[] {
  const first = lastIndexWhere(rates, ({ to }) => to < days.from) + 1;
  return rates.slice(first, lastIndexWhere(rates, ({ from }) => from <= days.to) + 1);
}

/** What rates collect on volumes. */
export class Collector {
  private readonly fractions = new Map<Figure, Fraction>();

  constructor(
    private readonly tariff: Tariff,
    private readonly evidence?: Evidence,
  ) {}

  /**
   * The sum of each class and block's rounded amount, at the rates of some days of one month. `billed` is the month
   * whose volumes are used, or a forecast.
   */
  collect(payers: readonly Payer[], days: Span, billed: Month | ForecastVolumes): Exact | Lack {
    const { volumes } = postedIn(this.tariff);
    const [month, length] = [monthWith(days.from), daysInMonth(days.from)];
    const missing: string[] = [];
    let cents = 0n;
    for (const payer of payers) {
      const { code } = payer;
      const rates = this.monthRates(payer, days, length);
      if ('reason' in rates) return rates;
      if (rates.length === 0) continue;
      const usage =
        typeof billed === 'string'
          ? volumes.get(code)?.get(billed)
          : billed(code, month, rates.length, new Set(rates.map(String)).size === 1);
      if (!usage) missing.push(code);
      else if (rates.length > 1 && usage.length > rates.length)
        return { cause: 'filing', reason: `class ${code} has fewer blocks than are posted` };
      for (let at = 0; usage && at < Math.max(rates.length, usage.length); at += 1) {
        const [rate, used] = [rates[rates.length > 1 ? at : 0], usage[at]];
        if (rate && used) cents += multiplyToCents(getOrCreate(this.fractions, used.figure, toFraction), rate);
        else if (rate) missing.push(`${code} block ${at + 1}`);
      }
    }
    if (missing.length > 0) {
      const { many } = UNITS[bookMeasures(this.tariff).unit];
      const what = typeof billed === 'string' ? 'posted' : 'forecast by block';
      return { cause: 'posting', reason: `no ${many} are ${what} for class ${firstFew(missing, 6)}` };
    }
    if (this.evidence && (billed === month || typeof billed !== 'string')) {
      for (const { parts, to } of payers.flatMap(({ rates }) => ratesOn(rates, days)))
        for (const { dated, component } of parts) this.evidence.use(dated, component, to < days.to ? to : days.to);
    }
    return new Exact(cents.toString()).div(100);
  }

  /** A rate for each block, or one for all, where null stands for zero. Each is weighed by its share of the month's days. */
  private monthRates(payer: Payer, days: Span, length: number): (Fraction | null)[] | Lack {
    const spans = ratesOn(payer.rates, days);
    const reason = spans.find(({ lacks }) => lacks)?.lacks;
    if (reason) return { cause: 'filing', reason };
    const blocks = Math.max(0, ...spans.map(({ rates }) => rates.length));
    if (spans.some(({ rates }) => rates.length < blocks && new Set(rates).size > 1))
      return { cause: 'filing', reason: `the blocks of class ${payer.code} change within the month` };
    const sums = new Array<Fraction>(blocks).fill([0n, 1n]);
    for (const span of spans) {
      const { from, to } = sharedDays(span, days);
      const count = BigInt(Number(to.slice(8)) - Number(from.slice(8)) + 1);
      sums.forEach(([above, below], at) => {
        const [rate, scale] = getOrCreate(this.fractions, span.rates[at] ?? span.rates[0] ?? '0', toFraction);
        sums[at] = [above * scale + rate * count * below, below * scale];
      });
    }
    return sums.map(([above, below]) => (above === 0n ? null : [above, below * BigInt(length)]));
  }
}
