import { docketKey } from '../../../../events/filings/position';
import { countDecimals, Exact, type Figure, exactSum, toFigure } from '../../../../events/values/figure';
import { grouped } from '../../../../events/values/text';
import { positionsIn, type RecordedPosition } from '../../../../projections/dockets/dockets';
import type { Check, Finding } from '../finding';

/** What is worked out, the figure that is stated for it, and how far rounding could put the two apart. */
type Comparison = readonly [what: string, worked: Exact, stated: Figure | undefined, leeway: Exact];

const halfUnit = (figure: Figure = '0'): Exact => new Exact(10).pow(-countDecimals(figure)).div(2);

function sumOfLines(what: string, lines: readonly { amount: Figure }[], stated?: Figure, scale = '1'): Comparison {
  const amounts = lines.map(({ amount }) => amount);
  const leeway = exactSum([...amounts, '0'].map(halfUnit));
  return [`${what} add up to`, exactSum(amounts).times(scale), stated, leeway.times(scale)];
}

function comparisons(position: RecordedPosition, previous: RecordedPosition | undefined): Comparison[] {
  const { increase, results, spread, adjustments, equity, return: allowed } = position;
  const { 'cost-of-debt': debt, 'return-on-equity': onEquity, 'rate-base': rateBase } = position;
  const found: Comparison[] = [];
  if (spread)
    found.push(sumOfLines("the classes' shares", [...spread, { amount: position.rounding ?? '0' }], increase));
  if (adjustments && previous)
    found.push(
      sumOfLines('the last increase and the adjustments', [{ amount: previous.increase }, ...adjustments], increase),
    );
  if (equity && debt && onEquity) {
    const cost = new Exact(onEquity).minus(debt).times(equity).div(100).plus(debt);
    found.push([
      'the costs of debt and equity give a return of',
      cost,
      allowed,
      halfUnit(allowed).plus(halfUnit(debt)),
    ]);
  }
  if (!results) return found;
  const revenues = sumOfLines('the revenues', results.revenues, results['total-revenues']);
  const expenses = sumOfLines('the expenses', results.expenses, results['total-expenses']);
  const base = sumOfLines('the parts of the rate base', results['rate-base'], rateBase, results.scale);
  const percentOfBase = (amount: Exact): Exact =>
    amount
      .times(results.scale ?? 1)
      .times(100)
      .div(base[1]);
  const [earned, leeway] = [revenues[1].minus(expenses[1]), revenues[3].plus(expenses[3])].map(percentOfBase) as [
    Exact,
    Exact,
  ];
  return [
    ...found,
    revenues,
    expenses,
    base,
    ['the lines give a return of', earned, allowed, leeway.plus(halfUnit(allowed))],
  ];
}

/** The sums of each position in a rate case, where they miss by more than the rounding of their lines. */
export const positionMismatches: Check = (tariff) =>
  positionsIn(tariff).flatMap((position, at, all) => {
    const { docket, stage, filing, date } = position;
    const previous = all.slice(0, at).findLast((each) => docketKey(each.docket) === docketKey(docket));
    return comparisons(position, previous).flatMap(([what, worked, stated, leeway]): Finding[] => {
      if (stated === undefined || !worked.minus(stated).abs().gt(leeway)) return [];
      const [figure, amount] = [worked, worked.minus(stated)].map((it) => toFigure(it, countDecimals(stated))) as [
        Figure,
        Figure,
      ];
      const message = `In ${docket} as ${stage}, ${what} ${grouped(figure)}, and ${grouped(stated)} is stated.`;
      return [{ code: 'position-mismatch', severity: 'error', message, filing, sheet: null, from: date, amount }];
    });
  });
