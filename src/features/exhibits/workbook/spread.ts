import type { ClassShare } from '../../../../events/filings/position';
import { addFigures, type Figure, isZero, subtractFigures, toMoney, UNKNOWN } from '../../../../events/values/figure';
import type { Tariff } from '../../../../projections/tariff';
import { isBilled } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { type Calculated, calculated, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import type { CasePosition } from '../../dockets';
import { asPercent, thermsByBlock, yearQuantities } from '../../rate-case';
import { marginRate } from '../../rate-design';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';

interface Row {
  readonly name: string;
  readonly margin: Calculated;
  readonly increase: Calculated;
}

function yearMargin(tariff: Tariff, day: string, { volumes, without }: ClassStudy): Figure {
  const charges = chargesWith(tariff, volumes.code, day, volumes.options).filter(
    (it) => isBilled(it) && !without.includes(it.charge),
  );
  const amounts = charges.flatMap((charge) =>
    charge.blocks.map((_, at) => {
      const [rate, quantity] = [
        marginRate(tariff, charge, at),
        yearQuantities(volumes, charge, thermsByBlock(volumes, charges))?.[at],
      ];
      return quantity && rate !== UNKNOWN ? toMoney(quantity.times(rate)) : UNKNOWN;
    }),
  );
  return charges.length > 0 ? addFigures(amounts) : UNKNOWN;
}

/** The spread that the filing states, or else its classes' margins with it and without it or the interim rates. */
export function classShares(
  subject: Subject,
  positions: readonly CasePosition[],
  classes: readonly ClassStudy[],
): readonly ClassShare[] {
  const { tariff, header, standing, day } = subject;
  const stated = positions.findLast(({ filing, spread }) => filing === header.filing && spread.length > 0);
  if (stated || !standing.version.changes.some(({ kind }) => kind === 'general-rate-case')) return stated?.spread ?? [];
  const present = tariff.seenAs({ withoutRateCases: [header.filing, header.replaces ?? ''] });
  const shares = classes.map((study) => {
    const margin = yearMargin(present, day, study);
    return { classes: [study.volumes.code], margin, amount: subtractFigures(yearMargin(tariff, day, study), margin) };
  });
  return shares.some(({ amount }) => amount !== UNKNOWN && !isZero(amount)) ? shares : [];
}

function percentCell(part: Calculated, whole: Calculated): Calculated | undefined {
  const percent = asPercent(part.figure, whole.figure);
  return percent === null ? undefined : calculated(percent)`ROUND(100*${part}/${whole},2)`;
}

/** Exhibit B. */
export function spreadTable(shares: readonly ClassShare[]): Table<Row> {
  const rows = shares.map(({ classes, margin = UNKNOWN, amount }) => ({
    name: classes.join(', '),
    margin: given(margin),
    increase: given(amount),
  }));
  const total = {
    name: 'All classes',
    margin: sum(
      rows.map(({ margin }) => margin),
      '0',
    ),
    increase: sum(
      rows.map(({ increase }) => increase),
      '0',
    ),
  };
  return {
    label: 'Exhibit B',
    note: "The rate spread: each class's part of the increase, against its margin before the case.",
    rows: rows.length > 0 ? [...rows, total] : [],
    rowStyle: (row) => row === total && 'total',
    columns: [
      { title: 'Class', characters: 16, cell: ({ name }) => name },
      { title: 'Present margin', characters: 18, cell: ({ margin }) => margin },
      { title: 'Share of the margin, %', characters: 12, cell: ({ margin }) => percentCell(margin, total.margin) },
      { title: 'Increase', characters: 17, cell: ({ increase }) => increase },
      {
        title: 'New margin',
        characters: 18,
        cell: ({ margin, increase }) => calculated(addFigures([margin.figure, increase.figure]))`${margin}+${increase}`,
      },
      { title: 'Increase, %', cell: ({ margin, increase }) => percentCell(increase, margin) },
    ],
  };
}
