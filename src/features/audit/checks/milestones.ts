import { docketKey } from '../../../../events/filings/milestone';
import { countDecimals, Exact, type Figure, exactSum, toFigure } from '../../../../events/values/figure';
import { grouped } from '../../../../events/values/text';
import { milestonesIn, type RecordedMilestone } from '../../../../projections/dockets/dockets';
import type { Tariff } from '../../../../projections/tariff';
import type { Found } from '../check';

/** What is worked out, the figure that is stated for it, and how far rounding could put the two apart. */
type Comparison = readonly [what: string, worked: Exact, stated: Figure | undefined, leeway: Exact];

const halfUnit = (figure: Figure = '0'): Exact => new Exact(10).pow(-countDecimals(figure)).div(2);

function sumOfLines(what: string, lines: readonly { amount: Figure }[], stated?: Figure, scale = '1'): Comparison {
  const amounts = lines.map(({ amount }) => amount);
  const leeway = exactSum([...amounts, '0'].map(halfUnit));
  return [`${what} add up to`, exactSum(amounts).times(scale), stated, leeway.times(scale)];
}

function* comparisons(milestone: RecordedMilestone, previous: RecordedMilestone | undefined): Iterable<Comparison> {
  const { increase, results, spread, adjustments, equity, return: allowed, rounding = '0' } = milestone;
  const { 'cost-of-debt': debt, 'return-on-equity': onEquity, 'rate-base': rateBase } = milestone;
  if (spread) yield sumOfLines("the classes' shares", [...spread, { amount: rounding }], increase);
  if (adjustments && previous)
    yield sumOfLines(
      'the last increase and the adjustments',
      [{ amount: previous.increase }, ...adjustments],
      increase,
    );
  if (equity && debt && onEquity) {
    const cost = new Exact(onEquity).minus(debt).times(equity).div(100).plus(debt);
    yield ['the costs of debt and equity give a return of', cost, allowed, halfUnit(allowed).plus(halfUnit(debt))];
  }
  if (!results) return;
  const { scale = '1' } = results;
  const revenues = sumOfLines('the revenues', results.revenues, results['total-revenues']);
  const expenses = sumOfLines('the expenses', results.expenses, results['total-expenses']);
  const base = sumOfLines('the parts of the rate base', results['rate-base'], rateBase, scale);
  yield* [revenues, expenses, base];
  const percentOfBase = (amount: Exact): Exact => amount.times(scale).times(100).div(base[1]);
  const leeway = percentOfBase(revenues[3].plus(expenses[3])).plus(halfUnit(allowed));
  yield ['the lines give a return of', percentOfBase(revenues[1].minus(expenses[1])), allowed, leeway];
}

/** The sums of each milestone in a rate case, where they miss by more than the rounding of their lines. */
export function* milestoneMismatches(tariff: Tariff): Iterable<Found> {
  const latest = new Map<string, RecordedMilestone>();
  for (const milestone of milestonesIn(tariff)) {
    const { docket, stage, filing, date } = milestone;
    for (const [what, worked, stated, leeway] of comparisons(milestone, latest.get(docketKey(docket)))) {
      if (stated === undefined || !worked.minus(stated).abs().gt(leeway)) continue;
      const rounded = (value: Exact): Figure => toFigure(value, countDecimals(stated));
      const message = `In ${docket} as ${stage}, ${what} ${grouped(rounded(worked))}, and ${grouped(stated)} is stated.`;
      yield { code: 'position-mismatch', message, filing, from: date, amount: rounded(worked.minus(stated)) };
    }
    latest.set(docketKey(docket), milestone);
  }
}
