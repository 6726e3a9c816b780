import { attempt } from '../../../events/values/error';
import { type Exact, exactSum, toMoney } from '../../../events/values/figure';
import { answerHeading } from '../../../projections/answer';
import { bookMeasures } from '../../../projections/catalog/measures';
import { compareNames } from '../../../projections/ordering/natural-order';
import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import { type Certainty, weakest } from '../../../projections/timeline/evidence';
import { ClassLabels, EXAMPLES_KEPT, type UsageFile } from '../usage';
import type { Job, Part } from './batch-biller';
import { MonthlyTotals } from './monthly-totals';
import type { Outcome } from './outcome';
import type { ClassSummary, Differences, RebillSummary } from './summary';
import type { Sums } from './tally';

const inOrder = <T extends { readonly order: number }>(all: T[]): T[] => all.sort((a, b) => a.order - b.order);
const countRows = (all: readonly Sums[]): number => all.reduce((sum, { rows }) => sum + rows, 0);
const sum = (all: readonly Sums[], key: Exclude<keyof Sums, 'rows'>): Exact => exactSum(all.map((each) => each[key]));
const sumRefund = (all: readonly Sums[]): string => toMoney(sum(all, 'totalBefore').minus(sum(all, 'total')));
const weakestOrNone = (all: readonly Certainty[]): Certainty | null => (all.length > 0 ? weakest(all) : null);

function listWarnings(outcomes: readonly Outcome[]): RebillSummary['warnings'] {
  const byCode = new Map<string, { code: string; message: string; rows: number }>();
  for (const { warnings, rows } of inOrder(outcomes.flatMap(({ first, rows }) => (first ? { ...first, rows } : [])))) {
    for (const warning of warnings) getOrCreate(byCode, warning.code, () => ({ ...warning, rows: 0 })).rows += rows;
  }
  return [...byCode.values()];
}

/** The file's names for classes, as one thread would have met them. */
function mergeLabels({ views, options }: Job, parts: readonly Part[]): ClassLabels {
  const labels = new ClassLabels(views.main, options.classMap);
  for (const { label } of inOrder(parts.flatMap((part) => part.labels))) attempt(() => labels.classCode(label));
  return labels;
}

/** The summary is the same however the rows were shared among the threads. */
export function sumUp(job: Job & { file: UsageFile }, parts: readonly Part[]): RebillSummary {
  const { file, views, options, names } = job;
  const { main, before } = views;
  const billed = parts.flatMap(({ classes }) => classes);
  const failed = parts.map((part) => part.failed);
  const outcomes = parts.flatMap((part) => part.outcomes);
  const classes = [...groupBy(billed, ({ code }) => code)]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([code, all]): ClassSummary => ({
      class: code,
      rows: countRows(all),
      therms: sum(all, 'therms').toFixed(),
      total: toMoney(sum(all, 'total')),
      totalBefore: before ? toMoney(sum(all, 'totalBefore')) : null,
      refund: before ? sumRefund(all) : null,
    }));
  const verdict = (at: number): Differences => {
    const all = parts.flatMap(({ verdicts }) => verdicts[at] ?? []);
    return { rows: countRows(all), amount: toMoney(sum(all, 'total')) };
  };
  const summary: RebillSummary = {
    ...answerHeading(main),
    rows: countRows([...billed, ...failed]),
    errors: countRows(failed),
    therms: sum([...billed, ...failed], 'therms').toFixed(),
    total: toMoney(sum(billed, 'total')),
    certainty: weakestOrNone(outcomes.map(({ certainty }) => certainty)),
    warnings: listWarnings(outcomes),
    classes,
    billed: file.places.has('billed')
      ? { matching: verdict(0).rows, overBilled: verdict(1), underBilled: verdict(2), unsure: verdict(3) }
      : null,
    before: before
      ? {
          position: before.view.position,
          knownOn: before.view.knownOn ?? null,
          certainty: weakestOrNone(parts.flatMap(({ certaintiesBefore }) => certaintiesBefore)),
          total: toMoney(sum(billed, 'totalBefore')),
          refund: sumRefund(billed),
          rowsChanged: parts.reduce((count, { rowsChanged }) => count + rowsChanged, 0),
        }
      : null,
    gaps: file.continuity?.gaps ?? 0,
    overlaps: file.continuity?.overlaps ?? 0,
    firstBreaks: file.continuity?.breaks ?? [],
    firstErrors: inOrder(parts.flatMap(({ firstErrors }) => firstErrors))
      .slice(0, EXAMPLES_KEPT)
      .map(({ line, error }) => ({ line, error })),
    ...file.describe(names, mergeLabels(job, parts)),
  };
  if (!parts[0]?.monthly) return summary;
  const totals = new MonthlyTotals(bookMeasures(main).unit, options.weatherAccount);
  for (const { monthly = [] } of parts) totals.addPart(monthly);
  return totals.addTo(summary);
}
