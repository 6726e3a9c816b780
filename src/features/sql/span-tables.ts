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

/** Fills each class's figures into its timeline's rows. They are given as a JSON object, by the numbers of their spans. */
export class SpanTables {
  readonly spans = { rate_spans: new NumberedSpans(), component_spans: new NumberedSpans() };
  private readonly writer = new RatesWriter();
  private readonly sharedRows: (code: string) => ClassRows | undefined;
  private readonly rateNumbers = new WeakMap<Row<RateTerms>, Map<number, number>>();
  private readonly componentNumbers = new WeakMap<ClassRows, [number, Place][]>();

  constructor(private readonly tariff: Tariff) {
    const share = (code: string): ClassRows | undefined =>
      setsTwice(tariff, code) ? undefined : new ClassRows(tariff, code);
    this.sharedRows = tariff.book.timeline.oncePerTimeline(share);
  }

  fill(code: string): { mixes: string[]; rate_spans: string; component_spans: string } {
    const rows = this.sharedRows(code) ?? new ClassRows(this.tariff, code);
    const components = getOrCreate(this.componentNumbers, rows, () => this.numberComponents(rows)).map(
      ([number, { charge, part, block }]) => `"${number}":"${partRateFor(code, charge, part, block)}"`,
    );
    return {
      mixes: [...rows.numbers].map(([cells, number]) => `${toCells(code, number)},${cells}`),
      rate_spans: this.rates(code, rows),
      component_spans: `{${components.join()}}`,
    };
  }

  private rates(code: string, { rates, lastDay }: ClassRows): string {
    for (const [cells, row] of rates.all) {
      const numbers = getOrCreate(this.rateNumbers, row, () => new Map<number, number>());
      findSpans(ratesByDay(code, row)).forEach(({ start, end, values }) => {
        const addSpan = (): number =>
          this.spans.rate_spans.number(`${row.spanCells(start, end, lastDay)},null,${cells}`);
        this.writer.add(getOrCreate(numbers, start * (row.days.length + 1) + end, addSpan), values);
      });
    }
    return this.writer.takeJson();
  }

  private numberComponents({ sharedComponents, ownComponents, portions, lastDay }: ClassRows): [number, Place][] {
    const numbered: [number, Place][] = [];
    for (const [key, row] of [...sharedComponents.all, ...ownComponents.all])
      findSpans(row.contents).forEach(({ start, end, values }) => {
        const place = portions.places.get(key) as Place;
        const cells = `${row.spanCells(start, end, lastDay)},${toCells(values)},${place.cells}`;
        numbered.push([this.spans.component_spans.number(cells), place]);
      });
    return numbered;
  }
}
