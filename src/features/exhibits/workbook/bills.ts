import { Exact, sameFigure, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { type Unit, UNITS } from '../../../../events/values/units';
import type { Charge } from '../../../../projections/timeline/charges';
import type { SampleBill } from '../../../pricing/comparison/sample-bill';
import type { BillLine } from '../../../pricing/line';
import type { PlannedCharge } from '../../../pricing/planned-charge';
import { type Calculated, calculated, copy, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import type { Text } from '../../../reports/text';
import { chargesLeftOut } from '../study';
import { chargeAndBlock, idInWords, unitName } from '../words';
import { compare, type Comparison, comparisonColumns } from './comparison';
import type { RateFinder } from './derivation';
import type { ClassCells } from './determinants';

interface Line {
  readonly label: Text;
  readonly per?: string;
  readonly quantity?: Calculated;
  readonly rate?: Calculated;
  readonly amount: Calculated;
}

/** A block of a sample bill's charge, whether or not the bill reaches it. */
type Block = Pick<PlannedCharge, 'charge' | 'per' | 'hasDailyBlocks'> &
  Readonly<{ unit: Unit; block: number; rate: string; above: string; upTo: string | null }>;

function everyBlock({ charge, per, hasDailyBlocks, measure: { unit }, runs }: PlannedCharge): Block[] {
  return runs.flatMap(({ rates, bounds }) =>
    rates.map((rate, at) => ({
      charge,
      per,
      hasDailyBlocks,
      unit,
      block: at + 1,
      rate,
      above: bounds[at - 1] ?? '0',
      upTo: bounds[at] ?? null,
    })),
  );
}

/** The average use that falls in the line's block. Undefined where the line is billed on anything else. */
function usageIn({ per, unit, hasDailyBlocks, above, upTo }: Block, average: Calculated): Calculated | undefined {
  if (per !== unit || (hasDailyBlocks && (upTo !== null || above !== '0'))) return undefined;
  const figure = Exact.max(0, Exact.min(average.figure, upTo ?? Infinity).minus(above)).toFixed();
  const used = upTo === null ? copy(average) : calculated(figure)`MIN(${average},${upTo})`;
  return { ...(sameFigure(above, '0') ? used : calculated(figure)`MAX(0,${used}-${above})`), decimals: 1 };
}

/** A line whose amount is not its quantity times its rate, such as one that a cap holds back, has no formula. */
function billLine(label: Text, per: string, quantity: Calculated, rate: Calculated, figure: string): Line {
  const follows = new Exact(quantity.figure).times(rate.figure).minus(figure).abs().lte('0.005000001');
  const amount = follows ? calculated(figure)`ROUND(${quantity}*${rate},2)` : given(figure);
  return { label, per, quantity, rate, amount };
}

/** The last line is the total. */
function billLines(bill: SampleBill, charges: readonly Charge[], average: Calculated, findRate: RateFinder): Line[] {
  const lines: Line[] = [];
  const sumSoFar = (): Calculated => sum(lines.map(({ amount }) => amount));
  const rest = new Set<BillLine>(bill.lines);
  for (const planned of bill.plan.charges.flatMap(everyBlock)) {
    const line = [...rest].find(({ charge, block }) => charge === planned.charge && block === planned.block);
    const quantity = usageIn(planned, average) ?? (line && given(new Exact(line.quantity).toFixed()));
    if (!quantity || planned.rate === UNKNOWN) continue;
    if (line) rest.delete(line);
    const charge = charges.find((it) => it.charge === planned.charge);
    const total = charge && findRate(charge, planned.block - 1)?.total;
    const rate = total && sameFigure(total.figure, planned.rate) ? copy(total) : given(planned.rate);
    const label = chargeAndBlock(charge ?? { charge: planned.charge, blocks: [] }, planned.block - 1);
    lines.push(billLine(label, unitName(planned.per), quantity, rate, line?.amount ?? '0.00'));
  }
  for (const { charge, per, quantity, rate, amount } of rest) {
    const [own, above] = [new Exact(quantity), sumSoFar()];
    const base = per !== 'dollar' ? given(own.toFixed()) : own.eq(above.figure) ? above : given(toMoney(own));
    lines.push(billLine(idInWords(charge), per, base, given(rate), amount));
  }
  return [...lines, { label: 'Average monthly bill', amount: { ...sumSoFar(), figure: bill.total } }];
}

type Tables = [impact: Table<ClassCells & Partial<Comparison>>, detail: Table<Line & { code: string; side: string }>];

export function billTables(classes: readonly ClassCells[], unit: Unit, findRate: RateFinder): Tables {
  const billed = classes.map((cells) => {
    const { charges, bill, average } = cells;
    const sides = bill?.sides.map((sample, at) => billLines(sample, charges[at] ?? [], average, findRate)) ?? [];
    const [before, after] = sides.map((lines) => copy((lines.at(-1) as Line).amount));
    return { ...cells, sides, ...(before && after && compare(before, after)) };
  });
  const usage = `${capitalized(UNITS[unit].many)} in the average month`;
  return [
    {
      label: 'Bill impact',
      note: 'The average monthly bill of each class. Each is worked out on the sheet Bill detail. See also the sheet Notes.',
      rows: billed,
      columns: [
        { title: 'Class', cell: ({ code }) => code },
        { title: 'Name', characters: 52, cell: ({ name }) => name },
        { title: 'Customers', cell: ({ customers }) => copy(customers) },
        { title: usage, characters: 16, cell: ({ average }) => copy(average) },
        ...comparisonColumns('bill'),
        { title: 'Charges left out', characters: 50, optional: true, cell: chargesLeftOut },
      ],
    },
    {
      label: 'Bill detail',
      note: 'Each line is rounded to cents, as on a bill.',
      rows: billed.flatMap(({ code, sides }) =>
        sides.flatMap((lines, at) => lines.map((line) => ({ ...line, code, side: at === 0 ? 'Present' : 'New' }))),
      ),
      rowStyle: ({ rate }) => !rate && 'total',
      columns: [
        { title: 'Class', cell: ({ code }) => code },
        { title: 'Rates', cell: ({ side }) => side },
        { title: 'Charge and block', characters: 40, cell: ({ label }) => label },
        { title: 'Per', cell: ({ per }) => per },
        { title: 'Quantity', cell: ({ quantity }) => quantity },
        { title: 'Rate', cell: ({ rate }) => rate },
        { title: 'Amount', cell: ({ amount }) => amount },
      ],
    },
  ];
}
