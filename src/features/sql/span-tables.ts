import { addDays, type Day, daysBetween } from '../../../events/values/calendar';
import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { blockRateFor, partRateFor } from '../../../projections/timeline/charges';
import { filingId } from '../../../projections/timeline/series';
import { ClassRows, type RateTerms } from './class-rows';
import { MixFigures, type Packed, RatesWriter } from './packed-rates';
import type { Place, Portion } from './portions';
import { type ByMix, findSpans, type Row, toCells } from './spans';

/** The rows of several classes mostly differ in one cell, so each span's other cells are written once, and numbered. */
class NumberedSpans {
  /** Those that have not been stored yet, each with its number as the first cell. */
  readonly fresh: string[] = [];
  private readonly numbers = new Map<string, number>();

  number(cells: string): number {
    return getOrCreate(this.numbers, cells, () => {
      this.fresh.push(`${this.numbers.size},${cells}`);
      return this.numbers.size;
    });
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

const dayBefore = (day: Day): Day => addDays(day, -1);

const portionRate = (code: string, { charge }: Portion, block: number): string =>
  charge.blocks[block] ? blockRateFor(code, charge, block) : '0';

/** A class's rate in each mix, from each of the row's days on. */
function ratesByDay(code: string, { contents }: Row<RateTerms>): (ByMix<Packed> | undefined)[] {
  const known = new Map<RateTerms['own'], MixFigures>();
  return contents.map((terms) => {
    if (!terms) return undefined;
    const { own, shared, block } = terms;
    if (!known.has(own)) known.set(own, new MixFigures(Array.from(own, (it) => it && portionRate(code, it, block))));
    return known.get(own)?.plus(portionRate(code, shared, block));
  });
}

/** A timeline's rows, with the numbers of the spans that its classes have had so far. */
interface NumberedRows {
  readonly rows: ClassRows;
  readonly components: readonly [number, Place][];
  readonly rates: Map<Row<RateTerms>, Map<number, number>>;
}

/** Fills each class's figures into its timeline's rows. They are given as a JSON object, by the numbers of their spans. */
export class SpanTables {
  readonly spans = { rate_spans: new NumberedSpans(), component_spans: new NumberedSpans() };
  private readonly writer = new RatesWriter();
  private readonly sharedRows: (code: string) => NumberedRows | undefined;
  private readonly daysBefore = new Map<Day, Day>();

  constructor(private readonly tariff: Tariff) {
    this.sharedRows = tariff.book.timeline.oncePerTimeline((code) =>
      setsTwice(tariff, code) ? undefined : this.numberRows(code),
    );
  }

  fill(code: string): { mixes: string[]; rate_spans: string; component_spans: string } {
    const numbered = this.sharedRows(code) ?? this.numberRows(code);
    const components = numbered.components.map(
      ([number, { charge, part, block }]) => `"${number}":"${partRateFor(code, charge, part, block)}"`,
    );
    return {
      mixes: [...numbered.rows.numbers].map(([cells, number]) => `${toCells(code, number)},${cells}`),
      rate_spans: this.rates(code, numbered),
      component_spans: `{${components.join()}}`,
    };
  }

  private rates(code: string, { rows, rates }: NumberedRows): string {
    for (const [cells, row] of rows.rates.all) {
      const numbers = getOrCreate(rates, row, () => new Map<number, number>());
      findSpans(ratesByDay(code, row)).forEach(({ start, end, values }) => {
        const addSpan = (): number =>
          this.spans.rate_spans.number(`${this.dayCells(row, start, end, rows.lastDay)},null,${cells}`);
        this.writer.add(getOrCreate(numbers, start * (row.days.length + 1) + end, addSpan), values);
      });
    }
    return this.writer.takeJson();
  }

  private numberRows(code: string): NumberedRows {
    const rows = new ClassRows(this.tariff, code);
    const { sharedComponents, ownComponents, portions, lastDay } = rows;
    const components: [number, Place][] = [];
    for (const [key, row] of [...sharedComponents.all, ...ownComponents.all])
      findSpans(row.contents).forEach(({ start, end, values }) => {
        const place = portions.places.get(key) as Place;
        const cells = `${this.dayCells(row, start, end, lastDay)},${toCells(values)},${place.cells}`;
        components.push([this.spans.component_spans.number(cells), place]);
      });
    return { rows, components, rates: new Map() };
  }

  /** A span with no end that has held for a whole year will go on. Any other is seasonal, and is known only up to `lastDay`. */
  private dayCells({ days }: Row<unknown>, start: number, end: number, lastDay: Day): string {
    const [from, next] = [days[start] as Day, days[end]];
    if (next) return `"${from}","${getOrCreate(this.daysBefore, next, dayBefore)}"`;
    return toCells(from, daysBetween(from, lastDay) < 366 ? lastDay : null);
  }
}
