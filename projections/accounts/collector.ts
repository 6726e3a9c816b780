import { type Month, monthWith } from '../../events/accounts/month';
import { daysInMonth } from '../../events/values/calendar';
import { Exact, exactSum, type Figure, isZero } from '../../events/values/figure';
import { firstFew } from '../../events/values/text';
import { UNITS } from '../../events/values/units';
import { bookMeasures } from '../catalog/measures';
import { getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Evidence } from '../timeline/evidence';
import { sharedDays, type Span } from './accounts';
import type { RateSpan } from './component-rates';
import { type Ratio, multiplyToCents, toRatio } from './ratios';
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

/** A rate for each block, or one for all. Null stands for zero. */
type MonthRates = readonly (Ratio | null)[];

const wholeMonthRates = ({ rates }: RateSpan): MonthRates => rates.map((it) => (isZero(it) ? null : toRatio(it)));

/** Those of a class's rates that hold on any of some days. */
export function ratesOn(rates: readonly RateSpan[], days: Span): RateSpan[] {
  const first = lastIndexWhere(rates, ({ to }) => to < days.from) + 1;
  return rates.slice(first, lastIndexWhere(rates, ({ from }) => from <= days.to) + 1);
}

/** What rates collect on volumes. */
export class Collector {
  private readonly quantities = new Map<Figure, Ratio>();
  private readonly noted = new Set<RateSpan>();
  private readonly whole = new Map<RateSpan, MonthRates>();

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
    const used: RateSpan[] = [];
    let cents = 0n;
    for (const { code, rates: all } of payers) {
      const spans = ratesOn(all, days);
      // Whether a rate is stale is the same on all the days of its span, so each is noted once.
      for (const span of spans) if (!this.noted.has(span)) used.push(span);
      const rates = this.monthRates(code, spans, days, length);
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
        const [rate, quantity] = [rates[rates.length > 1 ? at : 0], usage[at]];
        if (rate && quantity) cents += multiplyToCents(getOrCreate(this.quantities, quantity.figure, toRatio), rate);
        else if (rate) missing.push(`${code} block ${at + 1}`);
      }
    }
    if (missing.length > 0) {
      const { many } = UNITS[bookMeasures(this.tariff).unit];
      const what = typeof billed === 'string' ? 'posted' : 'forecast by block';
      return { cause: 'posting', reason: `no ${many} are ${what} for class ${firstFew(missing, 6)}` };
    }
    for (const span of billed === month || typeof billed !== 'string' ? used : []) {
      this.noted.add(span);
      for (const { dated, component } of span.parts) this.evidence?.use(dated, component, sharedDays(span, days).to);
    }
    return new Exact(cents.toString()).div(100);
  }

  /** Each rate is weighed by its share of the month's days, of which there are `length`. */
  private monthRates(code: string, spans: RateSpan[], days: Span, length: number): MonthRates | Lack {
    const reason = spans.find(({ lacks }) => lacks)?.lacks;
    if (reason) return { cause: 'filing', reason };
    const daysAt = (span: Span): number => {
      const { from, to } = sharedDays(span, days);
      return Number(to.slice(8)) - Number(from.slice(8)) + 1;
    };
    if (spans[0] && daysAt(spans[0]) === length) return getOrCreate(this.whole, spans[0], wholeMonthRates);
    const blocks = Math.max(0, ...spans.map(({ rates }) => rates.length));
    if (spans.some(({ rates }) => rates.length < blocks && new Set(rates).size > 1))
      return { cause: 'filing', reason: `the blocks of class ${code} change within the month` };
    return Array.from({ length: blocks }, (_, at) => {
      const sum = exactSum(spans.map((it) => new Exact(it.rates[at] ?? it.rates[0] ?? 0).times(daysAt(it))));
      const [above, below] = toRatio(sum.toFixed());
      return above === 0n ? null : [above, below * BigInt(length)];
    });
  }
}
