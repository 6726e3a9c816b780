import { quoted } from '../../../../events/values/error';
import { decimalsOf, Exact, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Reading, RuleRow } from '../reading';
import { nameOf, roleOf } from '../words';
import type { NamedCell } from './names';

/** The charges that a percentage is levied on, where its name says that it is on the gas or on the delivery alone. */
function baseOf({ title, code }: NamedCell, rates: readonly NamedCell[]): string[] | undefined {
  const [onGas, onDelivery] = [/\b(?:commodity|supply)\b/i.test(title), /\b(?:delivery|distribution)\b/i.test(title)];
  if (onGas === onDelivery) return undefined;
  const charges = [
    ...groupBy(
      rates.filter((it) => it.code === code),
      ({ charge }) => charge,
    ),
  ];
  return charges
    .filter(([, cells]) => cells.every((it) => roleOf(it.title) === 'gas-cost') === onGas)
    .map(([charge]) => charge);
}

/** Adds a day's percentages to its reading, as surcharges. `rates` are the table's other cells, of every day. */
export function addPercentages(
  cells: readonly NamedCell[],
  rates: readonly NamedCell[],
  asFractions: boolean,
  reading: Reading,
): void {
  for (const ofCharge of groupBy(cells, ({ code, charge }) => `${code} ${charge}`).values()) {
    const [first] = ofCharge as [NamedCell];
    const charges = baseOf(first, rates);
    if (charges?.length === 0) {
      reading.listed.push({
        code: first.code,
        place: first.place,
        reason: `${quoted(first.title)} is left out, as the table has none of the charges that it is levied on.`,
      });
      continue;
    }
    reading.notes.push(
      `${quoted(first.title)} is taken as a percentage of ${charges?.join(', ') ?? 'all the charges'}.`,
    );
    for (const alike of groupBy(ofCharge, ({ label }) => JSON.stringify([label.when, label.months])).values()) {
      const [{ code, charge, title, label, figure = UNKNOWN, place, sign, block }] = alike as [NamedCell];
      const isSound = alike.every((it) => it.figure === figure) && Object.keys(block).length === 0;
      if (!isSound) reading.listed.push({ code, charge, place, reason: 'The percentage is given twice, or by block.' });
      const scaled =
        asFractions && !sign && figure !== UNKNOWN
          ? toFigure(new Exact(figure).times(100), Math.max(0, decimalsOf(figure) - 2))
          : figure;
      const { when, months, terms } = label;
      const rule: RuleRow = {
        code,
        rule: 'surcharge',
        id: charge,
        with: { name: nameOf(title), percent: isSound ? scaled : UNKNOWN, charges },
        when,
        months,
        terms,
        place,
      };
      reading.rules.push(rule);
    }
  }
}

/** Whether percentages are all so small that they may be fractions of one. */
export function seemFractions(cells: readonly NamedCell[]): boolean {
  const figures = cells.flatMap(({ figure = UNKNOWN, sign }) =>
    figure === UNKNOWN || sign ? [] : new Exact(figure).abs(),
  );
  return figures.some((it) => it.gt(0)) && figures.every((it) => it.lt('0.2'));
}
