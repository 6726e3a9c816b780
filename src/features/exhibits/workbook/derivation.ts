import { ROLES } from '../../../../events/filings/kinds';
import { joinDistinct } from '../../../../events/values/text';
import { compareNames } from '../../../../projections/ordering/natural-order';
import type { Tariff } from '../../../../projections/tariff';
import { rateOfPart, type Season } from '../../../../projections/timeline/charges';
import { calculated, type Calculated, difference } from '../../../reports/formula';
import { component, figure, type FigureSpan } from '../../../reports/text';
import type { Row, Worksheet } from '../../../reports/workbook';
import { type Both, mapBoth } from '../../rate-case';
import type { ClassStudy } from '../study';
import { chargeAndBlock, unitName } from '../words';

/** The cells of a block's billing rate, and of its components. A side that lacks the block has no `charge`. */
interface RateCells {
  readonly charge: Season | undefined;
  readonly total: Calculated;
  readonly parts: readonly FigureSpan[];
}

/** The components that any of the classes pays, in the order of their columns. */
export function componentsPaid(tariff: Tariff, classes: readonly ClassStudy[]): string[] {
  const rank = (id: string): number => ROLES.indexOf(tariff.component(id).role);
  const used = classes.flatMap(({ charges }) => charges.flat().flatMap(({ parts }) => parts.map((it) => it.component)));
  return [...new Set(used)].sort((a, b) => rank(a) - rank(b) || compareNames(a, b));
}

/** One block of a charge in one season, at the present rates and at the new ones. */
export interface BlockRates {
  readonly block: number;
  readonly sides: Both<RateCells>;
  /** The later of the charges that there is. */
  readonly shown: Season;
}

export const seasonKey = ({ charge, months }: Season): string => `${charge} ${months.join()}`;

function rateCells(components: readonly string[], block: number, charge?: Season): RateCells {
  const parts = components.map((id) => {
    const part = charge?.parts.find((it) => it.component === id);
    return figure(charge && part && rateOfPart(part, block, charge.blocks.length));
  });
  return { charge, parts, total: calculated(charge?.blocks[block]?.rate ?? '0')`SUM(${parts})` };
}

export function classRates({ charges }: ClassStudy, components: readonly string[]): BlockRates[] {
  return [...new Set(charges.toReversed().flat().map(seasonKey))].flatMap((key) => {
    const both = mapBoth(charges, (side) => side.find((it) => seasonKey(it) === key));
    return Array.from({ length: Math.max(...both.map((it) => it?.blocks.length ?? 0)) }, (_, block) => {
      const sides = mapBoth(both, (it) => rateCells(components, block, it?.blocks[block] && it));
      return { block, sides, shown: (sides[1].charge ?? sides[0].charge) as Season };
    });
  });
}

function blockRows(code: string, { block, shown, sides: [before, after] }: BlockRates): Row[] {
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

export function derivationTable(
  classes: readonly { code: string; rates: BlockRates[] }[],
  components: string[],
): Worksheet {
  const titles = ['Class', 'Charge and block', 'Rates', 'Advice No.', 'Billing rate', ...components.map(component)];
  const rows = classes.flatMap(({ code, rates }) => rates.flatMap((each) => blockRows(code, each)));
  return {
    name: 'Rate derivation',
    note: 'Each billing rate is the sum of the components to its right.',
    titles,
    rows,
  };
}
