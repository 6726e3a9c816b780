import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { blockRateFor, partRateFor } from '../../../projections/timeline/charges';
import { filingId } from '../../../projections/timeline/series';
import { ClassRows, type Place, type RateTerms } from './class-rows';
import type { Portion } from './portions';
import { type ByMix, type Row, toCells } from './spans';
import { Sums } from './sums';

/** The rows of several classes mostly differ in one cell, so each span's other cells are written once, and numbered. */
export class NumberedSpans {
  /** Those that have not been stored yet, each with its number as the first cell. */
  readonly fresh: string[] = [];
  private count = 0;

  add(cells: string): number {
    this.fresh.push(`${++this.count},${cells}`);
    return this.count;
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

const portionRate = (code: string, portion: Portion, block: number): string =>
  portion.blocks[block] ? blockRateFor(code, portion, block) : '0';

/** A figure needs no escapes, and joining a long list takes half the time. */
const toJson = (rates: ByMix<string>): string =>
  rates.includes(undefined) ? JSON.stringify(rates) : `["${rates.join('","')}"]`;

/** Fills each class's figures into its timeline's rows. They are given as a JSON object, by the numbers of their spans. */
export class SpanTables {
  readonly spans = { rate_spans: new NumberedSpans(), component_spans: new NumberedSpans() };
  private readonly sums = new Sums();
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
      rate_spans: `{${this.rates(code, rows).join()}}`,
      component_spans: `{${components.join()}}`,
    };
  }

  private rates(code: string, { rates, lastDay }: ClassRows): string[] {
    const members: string[] = [];
    for (const row of rates.all.values()) {
      const numbers = getOrCreate(this.rateNumbers, row, () => new Map<number, number>());
      const known = new Map<RateTerms, ByMix<string>>();
      const adders = new Map<RateTerms['own'], (shared: string) => ByMix<string>>();
      const sums = ({ own, shared, block }: RateTerms): ByMix<string> => {
        const add = getOrCreate(adders, own, () =>
          this.sums.adder(own.map((it) => it && portionRate(code, it, block))),
        );
        return add(portionRate(code, shared, block));
      };
      row.forEachSpan(
        (terms) => getOrCreate(known, terms, sums),
        (start, end, values) => {
          const cells = (): number => this.spans.rate_spans.add(row.spanCells(start, end, lastDay, null));
          members.push(`"${getOrCreate(numbers, start * (row.days.length + 1) + end, cells)}":${toJson(values)}`);
        },
      );
    }
    return members;
  }

  private numberComponents({ sharedComponents, ownComponents, places, lastDay }: ClassRows): [number, Place][] {
    const numbered: [number, Place][] = [];
    for (const row of [...sharedComponents.all.values(), ...ownComponents.all.values()])
      row.forEachSpan(
        (mixes) => mixes,
        (start, end, mixes) => {
          const number = this.spans.component_spans.add(row.spanCells(start, end, lastDay, mixes));
          numbered.push([number, places.get(row.cells) as Place]);
        },
      );
    return numbered;
  }
}
