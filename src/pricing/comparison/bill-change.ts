import type { Day } from '../../../events/values/calendar';
import { Exact, type Figure, subtractFigures, exactSum, toMoney } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, rateOfPart } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { changeSource } from '../../../projections/timeline/source';
import { type BillLine, sumAmounts } from '../line';
import { type ChangePart, type ComponentMove, changeParts } from './parts';
import { type Sample, type SampleBill, sampleBill, together } from './sample-bill';

export interface BillPart extends ChangePart {
  /** Null for `rounding`. */
  readonly charge: string | null;
}

export interface BillChange {
  readonly therms: Figure;
  readonly before: Figure;
  readonly after: Figure;
  readonly change: Figure;
  /** What to call `before` and `after`. It names anything that the later one leaves out. */
  readonly totalLabel: string;
  /** In cents, and adding up exactly to `change`. */
  readonly parts: readonly BillPart[];
}

export interface Side {
  readonly tariff: Tariff;
  readonly day: Day;
}

interface Priced extends SampleBill {
  readonly charges: ReadonlyMap<string, Charge>;
}

function priced({ tariff, day }: Side, sample: Sample): Priced {
  const bill = sampleBill(tariff, day, sample);
  const billed = chargesWith(tariff, sample.code, day, sample.options).filter(({ charge }) =>
    bill.plan.charges.some((it) => it.charge === charge),
  );
  return { ...bill, charges: new Map(billed.map((each) => [each.charge, each])) };
}

/** What one component adds to a charge's lines, before any rounding. */
function componentAmount({ charges, lines }: Priced, name: string, component: string): Figure | null {
  const charge = charges.get(name);
  const part = charge?.parts.find((each) => each.component === component);
  if (!charge || !part) return null;
  const own = lines.filter((line) => line.charge === name);
  return exactSum(
    own.map(({ quantity, block }) => new Exact(quantity).times(rateOfPart(part, block - 1, charge.blocks.length))),
  ).toFixed();
}

function componentMoves(sides: readonly Priced[], name: string, changes: readonly RateChangeEntry[]): ComponentMove[] {
  const [old, current] = sides.map(({ charges }) => charges.get(name));
  const causes = changes.flatMap((entry) => (entry.charge === name ? entry.causes : []));
  const parts = new Map([...(current?.parts ?? []), ...(old?.parts ?? [])].map((part) => [part.component, part]));
  return [...parts].flatMap(([component, { dated }]) => {
    const [before = null, after = null] = sides.map((side) => componentAmount(side, name, component));
    const change = subtractFigures(after ?? '0', before ?? '0');
    if (before === after) return [];
    // With its rates unchanged, a component brings in another amount only because the blocks have moved.
    const { kind, filing, sheet } =
      causes.find((cause) => cause.component === component) ?? changeSource(current?.blocksFrom ?? dated);
    return [{ component, kind, filing, sheet, before, after, change }];
  });
}

/** The lines that rules add, such as a surcharge or a minimum bill. */
function ruleParts(sides: readonly Priced[]): BillPart[] {
  const [old = [], current = []] = sides.map(({ lines, charges }) =>
    lines.filter(({ charge }) => !charges.has(charge)),
  );
  return [...new Map([...old, ...current].map((line) => [line.charge, line]))].map(([charge, { sources }]) => {
    const amount = (lines: readonly BillLine[]): Figure =>
      toMoney(sumAmounts(lines.filter((it) => it.charge === charge)));
    const { filing = null, sheet = null } = sources[0] ?? {};
    const change = subtractFigures(amount(current), amount(old));
    return { charge, component: charge, name: charge, kind: 'rule', filing, sheet, change, unsplit: null, covers: [] };
  });
}

export function explainBill(
  earlier: Side,
  later: Side,
  sample: Sample,
  changes: readonly RateChangeEntry[],
): Assurance & { bill: BillChange } {
  const sides = [priced(earlier, sample), priced(later, sample)] as const;
  const [{ total: before }, { total: after }] = sides;
  const names = new Set(sides.toReversed().flatMap(({ charges }) => [...charges.keys()]));
  const exact = [...names].flatMap((charge) =>
    changeParts(later.tariff, componentMoves(sides, charge, changes)).map((part) => ({ charge, ...part })),
  );
  const parts: BillPart[] = [...exact, ...ruleParts(sides)]
    .filter((part) => /[1-9]/.test(part.change))
    .map((part) => ({ ...part, change: toMoney(exactSum([part.change])) }));
  const change = subtractFigures(after, before);
  const left = toMoney(
    exactSum(parts.map((part) => part.change))
      .neg()
      .plus(change),
  );
  if (left !== '0.00') {
    const nobody = { charge: null, component: null, kind: null, filing: null, sheet: null };
    parts.push({ ...nobody, name: 'Rounding to cents', change: left, unsplit: 'rounding', covers: [] });
  }
  return {
    ...together(sides),
    bill: {
      therms: shownQuantity(sample.usage.therms),
      before,
      after,
      change,
      totalLabel: sides[1].plan.totalLabel,
      parts,
    },
  };
}
