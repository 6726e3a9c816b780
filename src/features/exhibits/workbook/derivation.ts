import { ROLES } from '../../../../events/filings/kinds';
import { joinDistinct } from '../../../../events/values/text';
import { compareNames } from '../../../../projections/ordering/natural-order';
import type { Tariff } from '../../../../projections/tariff';
import { rateOfPart, type Season } from '../../../../projections/timeline/charges';
import { calculated, type Calculated, difference } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import { component, figure, type FigureSpan } from '../../../reports/text';
import { type Both, mapBoth } from '../../rate-case';
import type { ClassStudy } from '../study';
import { chargeAndBlock, unitName } from '../words';
import { type Row, worksheet } from './worksheet';

/** The cells of a block's billing rate, and of its components. */
interface RateCells {
  readonly total: Calculated;
  readonly parts: readonly FigureSpan[];
  readonly charge?: Season;
}

/** A class's present (0) or new (1) rate in a month of the year. */
export type RateFinder = (
  code: string,
  side: number,
  charge: string,
  block: number,
  month?: number,
) => RateCells | undefined;

/** One block of a charge in one season, on each side that has it. */
export interface BlockPair<Charge extends Season> {
  readonly block: number;
  readonly sides: Both<Charge | undefined>;
  /** The later of those that there is. */
  readonly shown: Charge;
}

export function pairBlocks<Charge extends Season>(charges: Both<readonly Charge[]>): BlockPair<Charge>[] {
  const key = ({ charge, months }: Season): string => `${charge} ${months.join()}`;
  return [...new Set(charges.toReversed().flat().map(key))].flatMap((own) => {
    const both = mapBoth(charges, (side) => side.find((it) => key(it) === own));
    return Array.from({ length: Math.max(...both.map((it) => it?.blocks.length ?? 0)) }, (_, block) => {
      const sides = mapBoth(both, (it) => it?.blocks[block] && it);
      return { block, sides, shown: (sides[1] ?? sides[0]) as Charge };
    });
  });
}

function rateCells(components: readonly string[], block: number, charge?: Season): RateCells {
  const parts = components.map((id) => {
    const part = charge?.parts.find((it) => it.component === id);
    return figure(charge && part && rateOfPart(part, block, charge.blocks.length));
  });
  return { charge, parts, total: calculated(charge?.blocks[block]?.rate ?? '0')`SUM(${parts})` };
}

function blockRows(code: string, { block, shown }: BlockPair<Season>, [before, after]: Both<RateCells>): Row[] {
  const label = [chargeAndBlock(shown, block), `, per ${unitName(shown.per)}`];
  const row = (side: string, { charge, total, parts }: RateCells): Row => {
    const filings = joinDistinct(charge?.parts.map((it) => it.dated.commit.opening.filing) ?? []);
    return [code, label, side, filings, total, ...parts];
  };
  // Against a quoted total, the change in each component is not known.
  const isQuoted = before.charge?.parts.some(({ dated }) => dated.change.basis === 'reported');
  const moves = (isQuoted ? [] : after.parts).map((part, at) => {
    const old = before.parts[at] as FigureSpan;
    return (part.figure ?? old.figure) !== null && difference(part, old);
  });
  const total = [code, '', 'Change', '', difference(after.total, before.total), ...moves];
  return [row('Present', before), row('New', after), { total }];
}

export function derivationTable(tariff: Tariff, classes: readonly ClassStudy[]): [Table<Row>, RateFinder] {
  const rank = (id: string): number => ROLES.indexOf(tariff.component(id).role);
  const used = classes.flatMap(({ charges }) => charges.flat().flatMap(({ parts }) => parts.map((it) => it.component)));
  const components = [...new Set(used)].sort((a, b) => rank(a) - rank(b) || compareNames(a, b));
  const rates = classes.flatMap(({ volumes: { code }, charges }) =>
    pairBlocks(charges).map((pair) => ({
      code,
      pair,
      cells: mapBoth(pair.sides, (it) => rateCells(components, pair.block, it)),
    })),
  );
  const findRate: RateFinder = (code, side, name, block, month = 1) =>
    rates
      .flatMap((it) => (it.code === code && it.pair.block === block ? (it.cells[side] ?? []) : []))
      .find(({ charge }) => charge?.charge === name && charge.months.includes(month));
  const titles = ['Class', 'Charge and block', 'Rates', 'Advice No.', 'Billing rate', ...components.map(component)];
  const rows = rates.flatMap(({ code, pair, cells }) => blockRows(code, pair, cells));
  return [
    worksheet('Rate derivation', 'Each billing rate is the sum of the components to its right.', titles, rows),
    findRate,
  ];
}
