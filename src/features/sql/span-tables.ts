import { addDays, type Day, daysBetween } from '../../../events/values/calendar';
import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { partRateFor } from '../../../projections/timeline/charges';
import { filingId } from '../../../projections/timeline/series';
import { memoized } from '../../platform/memoized';
import { ClassRows, type RateTerms } from './class-rows';
import type { Place } from './portions';
import { eachRateSpan, type Rate, rateByMix } from './rate-spans';
import { type ByMix, findSpans, type Row, toCells } from './spans';

/** Rows that many others refer to, so that each is stored once. */
class NumberedRows {
  count = 0;
  private readonly untaken: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** The number of the first row that has these cells. */
  number(cells: string): number {
    return getOrCreate(this.numbers, cells, () => this.add(cells));
  }

  add(cells: string): number {
    this.untaken.push(`${this.count},${cells}`);
    return this.count++;
  }

  /** Each has its number as the first cell. */
  takeNew(): string[] {
    return this.untaken.splice(0);
  }
}

/**
 * Whether a filing sets a component twice, class by class. The two rows are then joined only for the classes whose
 * figures are equal, so one class's rows cannot serve another.
 */
function setsTwice({ book, counts }: Tariff, code: string): boolean {
  const charges = [...(book.timeline.classes.get(code)?.charges.values() ?? [])];
  return charges
    .flatMap(({ components }) => [...components.values()])
    .flatMap((series) => [...groupBy(series.all(counts), filingId).values()])
    .some((changes) => changes.length > 1 && changes.some(({ change }) => change.rate === undefined));
}

/** Two such figures add up exactly in SQLite's whole numbers. */
const SHORT = /^-?\d{1,8}(\.\d{1,9})?$/;

/** A timeline's rows, with the numbers of the spans that its classes have had so far. */
interface TimelineRows {
  readonly rows: ClassRows;
  /** In the order of their spans, from `firstComponent`. */
  readonly components: readonly Place[];
  readonly firstComponent: number;
  readonly rates: Map<Row<RateTerms>, Map<number, number>>;
}

/** A class's figures, as JSON. Rates are keyed by their spans, and components are listed from the span `firstComponent`. */
interface ClassFigures {
  readonly mixes: readonly string[];
  readonly rates: string;
  readonly components: string;
  readonly firstComponent: number;
}

/** Fills each class's figures into its timeline's rows. */
export class SpanTables {
  readonly rateSpans = new NumberedRows();
  readonly componentSpans = new NumberedRows();
  /** Each is a list of what the mixes add to a span's figure. A mix that lacks the span has null. */
  readonly mixSets = new NumberedRows();
  /** Null for a set that has a figure which is not `SHORT`. */
  private readonly setNumbers = new WeakMap<ByMix<unknown>, number | null>();
  private readonly sharedRows: (code: string) => TimelineRows | undefined;
  private readonly dayBefore = memoized((day: Day) => addDays(day, -1));

  constructor(private readonly tariff: Tariff) {
    this.sharedRows = tariff.book.timeline.oncePerTimeline((code) =>
      setsTwice(tariff, code) ? undefined : this.numberRows(code),
    );
  }

  fill(code: string): ClassFigures {
    const numbered = this.sharedRows(code) ?? this.numberRows(code);
    const components = numbered.components.map(({ charge, part, block }) => partRateFor(code, charge, part, block));
    return {
      mixes: [...numbered.rows.numbers].map(([cells, number]) => `${toCells(code, number)},${cells}`),
      rates: `{${this.rates(code, numbered).join()}}`,
      components: JSON.stringify(components),
      firstComponent: numbered.firstComponent,
    };
  }

  private rates(code: string, { rows, rates }: TimelineRows): string[] {
    const figures: string[] = [];
    for (const [cells, row] of rows.rates.all) {
      const [numbers, days] = [getOrCreate(rates, row, () => new Map<number, number>()), row.days.length + 1];
      eachRateSpan(code, row, (start, end, rate) => {
        const short = SHORT.test(rate.shared) ? this.shortSet(rate) : null;
        const set = short ?? this.mixSets.number(toCells(rateByMix(rate)));
        const number = getOrCreate(numbers, (set * days + start) * days + end, () =>
          this.rateSpans.number(`${this.dayCells(row, start, end, rows.lastDay)},${set},${cells}`),
        );
        figures.push(`"${number}":"${short === null ? '0' : rate.shared}"`);
      });
    }
    return figures;
  }

  private shortSet({ own }: Rate): number | null {
    return getOrCreate<ByMix<unknown>, number | null>(this.setNumbers, own, () =>
      own.every((it = '0') => SHORT.test(it)) ? this.mixSets.number(toCells(own)) : null,
    );
  }

  private numberRows(code: string): TimelineRows {
    const rows = new ClassRows(this.tariff, code);
    const { sharedComponents, ownComponents, portions, lastDay } = rows;
    const [components, firstComponent] = [[] as Place[], this.componentSpans.count];
    for (const [key, row] of [...sharedComponents.all, ...ownComponents.all])
      findSpans(row.contents).forEach(({ start, end, values }) => {
        const place = portions.places.get(key) as Place;
        const cells = `${this.dayCells(row, start, end, lastDay)},${this.mixSets.number(toCells(values))},${place.cells}`;
        this.componentSpans.add(cells);
        components.push(place);
      });
    return { rows, components, firstComponent, rates: new Map() };
  }

  /** A span with no end that has held for a whole year will go on. Any other is seasonal, and is known only up to `lastDay`. */
  private dayCells({ days }: Row<unknown>, start: number, end: number, lastDay: Day): string {
    const [from, next] = [days[start] as Day, days[end]];
    if (next) return `"${from}","${this.dayBefore(next)}"`;
    return toCells(from, daysBetween(from, lastDay) < 366 ? lastDay : null);
  }
}
