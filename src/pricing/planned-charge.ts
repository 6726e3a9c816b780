import { DEMANDS, type Per } from '../../events/filings/kinds';
import { RatebookError } from '../../events/values/error';
import { addFigures, Exact, type Figure } from '../../events/values/figure';
import { isUnit, type Unit, UNITS } from '../../events/values/units';
import { mention, say, the } from '../../events/values/wording';
import { getOrCreate } from '../../projections/ordering/sorted-list';
import type { Tariff } from '../../projections/tariff';
import { type LineSource, lineSource } from '../../projections/timeline/source';
import type { Calculation } from './calculation';
import {
  boundIn,
  constant,
  days,
  type Formula,
  inBlock,
  input,
  inReachedBlock,
  ONE,
  PERIOD,
  rateIn,
  type Reading,
  type RunInLoop,
  shareOfPeriod,
  type Span,
  sum,
  sumOfBlocks,
  sumOfRuns,
  ZERO,
} from './formula/formula';
import { lineAmount } from './line-amount';
import { type Rates, readBasis, type Run } from './runs';

/** How a charge's quantities are counted. Mechanisms replace its parts. */
export interface Measure {
  /** The book's unit, which `used` is in. */
  readonly unit: Unit;
  readonly used: Formula;
  /** The months that some days count as. They scale monthly and demand charges, and the bounds of usage blocks. */
  months(span: Span): Formula;
  /** A run's part of the usage, where that is not simply its share of the days. */
  split?(whole: Formula, run: RunInLoop): Formula;
  demand?(field: 'mddv' | 'mhdv', charge: string): Formula | undefined;
  /** What is added to every block's rate, with the decimals that it is shown to. */
  readonly added?: readonly { readonly rate: Formula; readonly decimals: number }[];
}

/** One run and block of a charge. `block` counts from 0. */
export interface LineInLoop {
  readonly run: RunInLoop;
  readonly block: Formula;
  readonly quantity: Formula;
}

/** Both units are of one family. */
export function converted(amount: Formula, from: Unit, to: Unit): Formula {
  const ratio = new Exact(UNITS[from].size).div(UNITS[to].size);
  if (ratio.decimalPlaces() <= 20) return amount.times(constant(ratio.toFixed()));
  return amount.times(constant(UNITS[from].size)).over(constant(UNITS[to].size));
}

/** A charge on one bill, on the days when it has one basis. */
export class PlannedCharge {
  readonly code: string;
  readonly charge: string;
  readonly per: Per;
  readonly hasDailyBlocks: boolean;
  /** The usage in the charge's own unit, or the demand, or one for a charge on time alone. */
  readonly measured: Formula;
  private readonly cited = new Map<Run, LineSource[]>();
  private total: Formula | undefined;

  constructor(
    private readonly tariff: Tariff,
    readonly rates: Rates,
    private readonly basis: number,
    readonly measure: Measure,
  ) {
    ({ code: this.code, charge: this.charge } = rates);
    ({ per: this.per, hasDailyBlocks: this.hasDailyBlocks } = readBasis(basis));
    const { per } = this;
    if (isUnit(per)) this.measured = per === measure.unit ? measure.used : converted(measure.used, measure.unit, per);
    else this.measured = per === 'month' || per === 'day' ? ONE : this.demand(DEMANDS[per]);
  }

  get runs(): Run[] {
    return this.rates.runs.filter(({ basis }) => basis === this.basis);
  }

  /** The most blocks that it has in the period. */
  get blocks(): number {
    return Math.max(...this.runs.map(({ rates }) => rates.length));
  }

  /** The sum of its lines. */
  get amount(): Formula {
    const added = sum(this.measure.added?.map(({ rate }) => rate) ?? []);
    return (this.total ??= this.sumOfLines((line) =>
      lineAmount(line.quantity, rateIn(line.run, line.block).plus(added), (reading) => {
        const [run, block] = [reading.run(line.run), reading.value(line.block).toNumber()];
        const { code, charge, per } = this;
        const { firstDay, lastDay } = run;
        const calculation = this.calculation(reading, line.run, block);
        const [filed, weather] = [run.rates[block] as Figure, this.additions(reading)];
        const rate = weather.length > 0 ? addFigures([filed, ...weather]) : filed;
        return {
          class: code,
          charge,
          block: block + 1,
          firstDay,
          lastDay,
          per,
          rate,
          calculation,
          sources: this.sources(run),
        };
      }),
    ));
  }

  with(change: Partial<Measure>): PlannedCharge {
    return new PlannedCharge(this.tariff, this.rates, this.basis, { ...this.measure, ...change });
  }

  /** A sum over its runs, and the blocks of each that the bill reaches. */
  sumOfLines(each: (line: LineInLoop) => Formula): Formula {
    return this.sumOfRuns((run) => {
      const { amount, scale, times } = this.inRun(run);
      if (this.measured === ONE || this.blocks === 1) return each({ run, block: ZERO, quantity: amount.times(times) });
      return sumOfBlocks((block) => {
        const [above, upTo] = [boundIn(run, block).times(scale), boundIn(run, block.plus(ONE)).times(scale)];
        return {
          reach: amount.minus(above),
          a: each({ run, block, quantity: inReachedBlock(amount, above, upTo).times(times) }),
        };
      });
    });
  }

  /** What falls in one block through the whole period. `block` counts from 0. */
  quantityIn(block: number): Formula {
    return this.sumOfRuns((run) => {
      const { amount, scale, times } = this.inRun(run);
      const bound = (at: number): Formula => boundIn(run, constant(at)).times(scale);
      return inBlock(amount, bound(block), bound(block + 1)).times(times);
    });
  }

  private sumOfRuns(each: (run: RunInLoop) => Formula): Formula {
    return sumOfRuns(this.rates, PERIOD, each, this.basis);
  }

  private get isByDay(): boolean {
    return isUnit(this.per) ? this.hasDailyBlocks : this.per === 'day' || this.per === 'mddv-day';
  }

  /** `amount` goes through the blocks, whose bounds are multiplied by `scale`, and each block's part by `times`. */
  private inRun(run: RunInLoop): { amount: Formula; scale: Formula; times: Formula } {
    const { measure, measured } = this;
    const length = this.isByDay ? days(run) : measure.months(run);
    // Where the usage and the bounds are scaled alike, it is quicker to scale only the result.
    if (!isUnit(this.per) || (!measure.split && length === shareOfPeriod(run)))
      return { amount: measured, scale: ONE, times: length };
    return { amount: measure.split?.(measured, run) ?? measured.times(shareOfPeriod(run)), scale: length, times: ONE };
  }

  private demand(field: 'mddv' | 'mhdv'): Formula {
    const lacking = (): RatebookError => {
      const message = say`The ${the.id(this.charge)} charge of ${this.code} is billed on the ${field.toUpperCase()}, and none was given. Give ${mention(field)}, or leave the charge out.`;
      return new RatebookError('needs-demand', message, { field });
    };
    return this.measure.demand?.(field, this.charge) ?? input(field, lacking);
  }

  private additions(reading: Reading): Figure[] {
    return this.measure.added?.map(({ rate, decimals }) => reading.value(rate).toFixed(decimals)) ?? [];
  }

  private calculation(reading: Reading, inLoop: RunInLoop, block: number): Calculation {
    const { per, measure } = this;
    const { after, last, bounds, rates } = reading.run(inLoop);
    const months = reading.value(measure.months(inLoop)).toShare();
    if (per === 'month') return { type: 'months', months };
    if (per === 'day') return { type: 'days', days: last - after };
    const span = {
      above: bounds[block - 1] ?? null,
      upTo: bounds[block] ?? null,
      days: this.isByDay ? last - after : null,
      months,
    };
    const quantity = reading.value(this.measured).shown();
    if (!isUnit(per)) return { type: 'demand', demand: DEMANDS[per], quantity, ...span };
    const share = reading.value(shareOfPeriod(inLoop)).toShare();
    const part = share.times < share.over ? measure.split?.(this.measured, inLoop) : undefined;
    const weather = measure.added && { weather: { rate: rates[block] as Figure, added: this.additions(reading) } };
    return {
      type: 'usage',
      quantity,
      unit: per,
      share,
      rounded: part ? reading.value(part).shown() : null,
      ...span,
      ...weather,
    };
  }

  private sources(run: Run): LineSource[] {
    return getOrCreate(this.cited, run, () => {
      const all = run.states.flatMap(({ parts }) => parts.map(({ dated }) => lineSource(this.tariff, dated)));
      return [...new Map(all.map((source) => [JSON.stringify(source), source])).values()];
    });
  }
}
