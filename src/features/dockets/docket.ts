import { docketKey } from '../../../events/filings/milestone';
import { Exact, type Figure, isZero, subtractFigures } from '../../../events/values/figure';
import { named } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { answerHeading } from '../../../projections/answer';
import {
  defaultDockets,
  docketsIn,
  everyDocket,
  findDocket,
  milestonesIn,
  type RecordedMilestone,
} from '../../../projections/dockets/dockets';
import type { Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import type { BookSelector } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { type CaseFigures, type CaseLine, type CaseMilestone, type Docket, docketReport } from './report';

export class DocketQuestion extends BookQuestion {
  @Required(named('id'), "The docket's number.") readonly docket!: string;
  @Optional(isoDay, 'Count only the positions, filings and decisions known by this day.') readonly knownOn?: string;
}

function caseFigures({ increase, equity, results, ...stated }: RecordedMilestone): CaseFigures {
  const lines = (['revenues', 'expenses', 'rate-base'] as const).flatMap((part) =>
    (results?.[part] ?? []).map(({ name, amount }) => ({
      part,
      name,
      amount: new Exact(amount).times(results?.scale ?? 1).toFixed(),
    })),
  );
  return {
    increase,
    rateBase: stated['rate-base'] ?? null,
    equity: equity ?? null,
    debt: equity === undefined ? null : subtractFigures('100', equity),
    costOfDebt: stated['cost-of-debt'] ?? null,
    returnOnEquity: stated['return-on-equity'] ?? null,
    return: stated.return ?? null,
    lines,
  };
}

/** A line that only one side has counts as zero on the other. Nothing is said of lines where one side has none. */
function movedLines(after: readonly CaseLine[], before: readonly CaseLine[]): CaseLine[] {
  const moved = new Map((before.length > 0 ? after : []).map((line) => [`${line.part} ${line.name}`, line]));
  for (const line of after.length > 0 ? before : []) {
    const key = `${line.part} ${line.name}`;
    moved.set(key, { ...line, amount: subtractFigures(moved.get(key)?.amount ?? '0', line.amount) });
  }
  return [...moved.values()].filter(({ amount }) => !isZero(amount));
}

function difference(after: CaseFigures, before: CaseFigures): CaseFigures {
  const less = (key: Exclude<keyof CaseFigures, 'lines'>): Figure | null =>
    after[key] && before[key] && subtractFigures(after[key], before[key]);
  return {
    increase: subtractFigures(after.increase, before.increase),
    rateBase: less('rateBase'),
    equity: less('equity'),
    debt: less('debt'),
    costOfDebt: less('costOfDebt'),
    returnOnEquity: less('returnOnEquity'),
    return: less('return'),
    lines: movedLines(after.lines, before.lines),
  };
}

export function caseMilestones(tariff: Tariff, docket: string): CaseMilestone[] {
  return milestonesIn(tariff, docket).map((milestone, at, all) => {
    const { stage, date, filing, order = null, reason = null, spread = [], adjustments = [] } = milestone;
    const [figures, previous] = [caseFigures(milestone), all[at - 1]];
    const moved = previous ? { ...difference(figures, caseFigures(previous)), adjustments } : null;
    return { stage, date, filing, order, reason, ...figures, spread, moved };
  });
}

/** A filing of several dockets does not say which of its orders is whose, unless it lists one for each. */
function ordersIn({ version: { opening }, decisions }: Standing, isIt: (docket: string) => boolean): string[] {
  const { dockets, orders } = opening;
  const own = dockets.length === orders.length ? orders.filter((_, at) => isIt(dockets[at] ?? '')) : orders;
  return [...own, ...decisions.flatMap(({ decision }) => decision.order ?? [])];
}

const byDocket = (typed: string): BookSelector => ({
  noun: 'docket',
  typed,
  isIn: (book) => [...everyDocket(book)].map(docketKey).includes(docketKey(typed)),
  namesIn: everyDocket,
});

export default operation({
  summary: "A rate case's positions from the ask to the order, what moved between them, and its filings",
  input: DocketQuestion,
  args: ['docket'],
  examples: ['docket "UG 388" --detail'],
  routes: ['GET docket'],
  report: docketReport,
  detail: 'Show the revenues, expenses and rate base, line by line.',
  download: 'also',
  downloadReport: (answer: Docket) => Promise.resolve(docketReport(answer, { detail: true })),
  async run(question, { books }): Promise<Docket> {
    const tariff = await books.tariff(question, byDocket(question.docket));
    const docket = findDocket(tariff.book, question.docket);
    const isIt = (each: string): boolean => docketKey(each) === docketKey(docket);
    const milestones = caseMilestones(tariff, docket);
    const standings = tariff.book.filings.standings(tariff.view).filter(({ version }) => docketsIn(version).some(isIt));
    const filings = standings.map(({ version, status, isInterim: interim, effective }) => {
      const { filing, title, issued } = version.opening;
      const isDefault = defaultDockets(version).some(isIt);
      const own = version.changes.filter((change) => (change.docket === undefined ? isDefault : isIt(change.docket)));
      return { filing, title, status, interim, issued, effective, changes: own.length };
    });
    const orders = [
      ...milestones.flatMap(({ order }) => order ?? []),
      ...standings.flatMap((it) => ordersIn(it, isIt)),
    ];
    return { ...answerHeading(tariff), docket, positions: milestones, filings, orders: [...new Set(orders)] };
  },
});
