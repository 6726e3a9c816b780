import {
  addMonths,
  endOfMonth,
  type Month,
  monthNumber,
  monthWith,
  startOfMonth,
} from '../../../events/accounts/month';
import { calendarMonth, compareText, type Day } from '../../../events/values/calendar';
import { addFigures, Exact, type Figure } from '../../../events/values/figure';
import { convert, isUnit, shownQuantity, type Unit } from '../../../events/values/units';
import { say, the } from '../../../events/values/wording';
import { postedIn } from '../../../projections/accounts/postings';
import { bookMeasures } from '../../../projections/catalog/measures';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import type { Charge } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { Evidence } from '../../../projections/timeline/evidence';
import { haveSameBlocks } from '../../../projections/timeline/shared-blocks';
import { chargesOnUsage, MONTHS_A_YEAR } from '../rate-case';
import type { Quantities, VolumeSource } from './volumes';

/** A month in which every block of a class is posted. */
interface WholeMonth {
  readonly month: Month;
  readonly figures: readonly Figure[];
  /** The class's charges with blocks, which say where the posted blocks are parted. */
  readonly blocked: readonly Charge[];
}

/** The stretches of whole months, with no gap and with the same blocks, among the last `count` that are posted. */
function consecutiveMonths(tariff: Tariff, code: string, unit: Unit, count = Infinity): WholeMonth[][] {
  const runs: WholeMonth[][] = [];
  const posted = [...(postedIn(tariff).volumes.get(code) ?? [])].sort(([a], [b]) => compareText(a, b));
  for (const [month, blocks] of posted.slice(-count)) {
    const figures = blocks.flatMap((each) => each?.figure ?? []);
    const blocked = chargesOnUsage(chargesWith(tariff, code, endOfMonth(month))).filter((it) => it.blocks.length > 1);
    if (figures.length < Math.max(blocks.length, ...blocked.map((it) => it.blocks.length))) continue;
    const last = runs.at(-1)?.at(-1);
    const goesOn =
      last?.month === addMonths(month, -1) &&
      last.figures.length === figures.length &&
      haveSameBlocks([...last.blocked, ...blocked], unit);
    if (!goesOn) runs.push([]);
    runs.at(-1)?.push({ month, figures, blocked });
  }
  return runs;
}

/** The twelve months that start nearest to the day. With no whole year, it is the longest stretch there is. */
function yearNear(runs: readonly WholeMonth[][], day: Day): WholeMonth[] {
  const distance = ([first]: readonly WholeMonth[]): number => monthNumber(day) - monthNumber(first?.month ?? day);
  const years = runs.map((run) => {
    const start = Math.max(0, Math.min(distance(run), run.length - MONTHS_A_YEAR));
    return run.slice(start, start + MONTHS_A_YEAR);
  });
  return years.sort((a, b) => b.length - a.length || Math.abs(distance(a)) - Math.abs(distance(b)))[0] ?? [];
}

/** The last twelve months running that are posted whole for a class, or none. */
export function lastPostedYear(tariff: Tariff, code: string): WholeMonth[] {
  const { unit } = bookMeasures(tariff);
  const lastYear = (count?: number): WholeMonth[] | undefined =>
    consecutiveMonths(tariff, code, unit, count).findLast(({ length }) => length >= MONTHS_A_YEAR);
  // The last twelve are nearly always whole, and a long book has hundreds before them.
  return (lastYear(MONTHS_A_YEAR) ?? lastYear())?.slice(-MONTHS_A_YEAR) ?? [];
}

/** The volumes that are posted in the ledger. */
export function postedSource(tariff: Tariff, evidence: Evidence): VolumeSource {
  const { unit } = bookMeasures(tariff);
  const runs = new Map<string, WholeMonth[][]>();
  const runsFor = (code: string): WholeMonth[][] =>
    getOrCreate(runs, code, () => consecutiveMonths(tariff, code, unit));
  const known = new Map<string, Quantities | undefined>();

  const work = (
    code: string,
    day: Day,
    charge: Charge,
    season: readonly number[] | undefined,
  ): Quantities | undefined => {
    const { per, blocks } = charge;
    const year = yearNear(runsFor(code), day);
    const [first, last] = [year[0], year.at(-1)];
    const months = year.filter(({ month }) => season?.includes(calendarMonth(startOfMonth(month))) ?? true);
    if (!first || !last || months.length === 0 || !isUnit(per)) return undefined;
    const fits = first.figures.length === blocks.length && haveSameBlocks([charge, ...first.blocked], unit);
    if (blocks.length > 1 && !fits) return undefined;
    if (months.length < (season?.length ?? MONTHS_A_YEAR)) {
      const message = say`Some dollars are for less than a year, since only ${the.month(first.month)} to ${the.month(last.month)} are posted.`;
      evidence.warn('partial', message);
    }
    const byBlock = blocks.map((_, at) => {
      const used = addFigures(
        months.flatMap(({ figures }) => (blocks.length > 1 ? figures.slice(at, at + 1) : figures)),
      );
      return new Exact(shownQuantity(convert(used, unit, per)));
    });
    return { source: 'posted', from: first.month, to: last.month, byBlock };
  };

  return {
    lacks: {
      class: 'no whole month of volumes is posted for class',
      charge: 'what is posted has other blocks or months than',
    },
    isOnlyUsage: true,
    has: (code) => runsFor(code).length > 0,
    quantities({ code, change: { on }, listing: { move } }, charge) {
      // A seasonal rate is worth what is used in its season.
      const season = move.after?.dated.change.months ?? move.before?.dated.change.months;
      if (season) evidence.warn('assumed', 'A change to a seasonal rate is priced on the months of its season.');
      const key = [code, monthWith(on), season, charge.per, ...charge.blocks.map(({ upTo }) => upTo)].join(' ');
      return getOrCreate(known, key, () => work(code, on, charge, season));
    },
  };
}
