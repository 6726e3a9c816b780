import { startOfMonth, endOfMonth, type Month } from '../../events/accounts/month';
import type { Options } from '../../events/filings/change';
import { daysBetween } from '../../events/values/calendar';
import { countDecimals, Exact, type Figure, isZero } from '../../events/values/figure';
import { UNITS } from '../../events/values/units';
import { bookMeasures } from '../catalog/measures';
import { getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Evidence } from '../timeline/evidence';
import type { Span } from './accounts';
import { ComponentRates, type RateSpan } from './component-rates';
import { postedIn } from './postings';

/** A class, and the days on which what it pays of a component counts. */
export interface Payer {
  readonly code: string;
  readonly spans: readonly (Span & { readonly component: string })[];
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

/** A rate of one month for each block, or one for all. Null stands for zero. */
type MonthRates = readonly (Fraction | null)[];

interface Paid extends Span {
  readonly rate: RateSpan;
  readonly component: string;
}

/** What components collect on the volumes that are posted. */
export class Collector {
  readonly rates: ComponentRates;
  private readonly therms = new Map<object, (Fraction | undefined)[]>();
  private readonly days = new Map<Month, Span>();
  private readonly paid = new Map<Payer, Paid[]>();
  private readonly noted = new Set<RateSpan>();
  private readonly whole = new Map<RateSpan, MonthRates>();

  constructor(
    private readonly tariff: Tariff,
    days: Span,
    private readonly evidence?: Evidence,
    options?: Options,
  ) {
    this.rates = new ComponentRates(tariff, days, options);
  }

  /** The sum of each class and block's rounded amount. `billed` is the month whose volumes are used, or a forecast. */
  collect(payers: readonly Payer[], month: Month, billed: Month | ForecastVolumes = month): Exact | Lack {
    const { volumes } = postedIn(this.tariff);
    const days = getOrCreate(this.days, month, () => ({ from: startOfMonth(month), to: endOfMonth(month) }));
    const missing: string[] = [];
    const used: RateSpan[] = [];
    let cents = 0n;
    for (const payer of payers) {
      const rates = this.monthRates(payer, days, used);
      if ('reason' in rates) return rates;
      if (rates.length === 0) continue;
      const posted =
        typeof billed === 'string'
          ? volumes.get(payer.code)?.get(billed)
          : billed(payer.code, month, rates.length, new Set(rates.map(String)).size === 1);
      if (!posted) {
        missing.push(payer.code);
        continue;
      }
      const therms = getOrCreate(this.therms, posted, () => Array.from(posted, (it) => it && toFraction(it.figure)));
      if (rates.length > 1 && therms.length > rates.length) {
        return { cause: 'filing', reason: `class ${payer.code} has fewer blocks than are posted` };
      }
      for (let at = 0; at < Math.max(rates.length, therms.length); at += 1) {
        const [rate, quantity] = [rates[rates.length > 1 ? at : 0], therms[at]];
        if (rate && quantity) cents += multiplyToCents(quantity, rate);
        else if (rate) missing.push(`${payer.code} block ${at + 1}`);
      }
    }
    if (missing.length > 0) {
      const more = missing.length > 6 ? ` and ${missing.length - 6} more` : '';
      return {
        cause: 'posting',
        reason: `no ${UNITS[bookMeasures(this.tariff).unit].many} are ${typeof billed === 'string' ? 'posted' : 'forecast by block'} for class ${missing.slice(0, 6).join(', ')}${more}`,
      };
    }
    if (billed === month || typeof billed !== 'string') this.note(used, days);
    return new Exact(cents.toString()).div(100);
  }

  private note(used: readonly RateSpan[], days: Span): void {
    for (const rate of used) {
      // Whether a rate is stale is the same on all the days of its span.
      this.noted.add(rate);
      const day = rate.to < days.to ? rate.to : days.to;
      for (const { dated, component } of rate.parts) this.evidence?.use(dated, component, day);
    }
  }

  /** The payer's rates in order, each with the days on which it counts. */
  private paidBy(payer: Payer): readonly Paid[] {
    return getOrCreate(this.paid, payer, () =>
      payer.spans.flatMap((span) =>
        this.rates.of(payer.code, span.component).flatMap((rate) => {
          const days = shared(rate, span);
          return days && days.from <= days.to ? { from: days.from, to: days.to, rate, component: span.component } : [];
        }),
      ),
    );
  }

  /** A rate that holds for a part of the month is weighed by its days. */
  private monthRates(payer: Payer, days: Span, used: RateSpan[]): MonthRates | Lack {
    const { code } = payer;
    const all = this.paidBy(payer);
    const pieces: [RateSpan, Span][] = [];
    for (let at = lastIndexWhere(all, ({ to }) => to < days.from) + 1; at < all.length; at += 1) {
      const paid = all[at] as Paid;
      const piece = shared(paid, days);
      if (!piece) break;
      const { rate, component } = paid;
      if (rate.lacks)
        return {
          cause: 'filing',
          reason: `the ${this.tariff.component(component).name} rate of class ${code} ${rate.lacks}`,
        };
      if (this.evidence && !this.noted.has(rate)) used.push(rate);
      if (rate.rates.length > 0) pieces.push([rate, piece]);
    }
    const [first] = pieces;
    if (!first) return [];
    if (pieces.length === 1 && first[1] === days) {
      return getOrCreate(this.whole, first[0], () =>
        first[0].rates.map((rate) => (isZero(rate) ? null : toFraction(rate))),
      );
    }
    const blocks = Math.max(...pieces.map(([{ rates }]) => rates.length));
    if (pieces.some(([{ rates }]) => rates.length < blocks && new Set(rates).size > 1)) {
      return { cause: 'filing', reason: `the blocks of class ${code} change within the month` };
    }
    return Array.from({ length: blocks }, (_, at) => {
      const sum = pieces.reduce(
        (total, [{ rates }, piece]) => total.plus(new Exact(rates[at] ?? rates[0] ?? 0).times(countDays(piece))),
        new Exact(0),
      );
      const [above, below] = toFraction(sum.toFixed());
      return above === 0n ? null : [above, below * BigInt(countDays(days))];
    });
  }
}

const countDays = ({ from, to }: Span): number => daysBetween(from, to) + 1;

/** The days of `inner` that are in `outer` too: `inner` itself, if all are. */
function shared(outer: Span, inner: Span): Span | undefined {
  if (outer.from > inner.to || outer.to < inner.from) return undefined;
  if (outer.from <= inner.from && outer.to >= inner.to) return inner;
  return { from: outer.from > inner.from ? outer.from : inner.from, to: outer.to < inner.to ? outer.to : inner.to };
}
