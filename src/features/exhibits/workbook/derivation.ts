import { ROLES } from '../../../../events/filings/kinds';
import { joinDistinct } from '../../../../events/values/text';
import { compareNames } from '../../../../projections/ordering/natural-order';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, rateOfPart } from '../../../../projections/timeline/charges';
import { type Calculated, calculated, difference } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import { component, figure, type FigureSpan, type Text } from '../../../reports/text';
import { pairBlocks } from '../revenue';
import type { ClassStudy } from '../study';
import { chargeAndBlock, unitName } from '../words';

/** The cells of a block's billing rate, and of its components. */
export interface RateCells {
  readonly total: Calculated;
  readonly parts: readonly FigureSpan[];
}

export type RateFinder = (charge: Charge, block: number) => RateCells | undefined;

interface Row extends RateCells {
  readonly code: string;
  readonly side: 'Present' | 'New' | 'Change';
  readonly label?: Text;
  readonly charge?: Charge;
  readonly block?: number;
}

export function derivationTable(tariff: Tariff, classes: readonly ClassStudy[]): [Table<Row>, RateFinder] {
  const rank = (id: string): number => ROLES.indexOf(tariff.component(id).role);
  const used = classes.flatMap(({ charges }) => charges.flat().flatMap(({ parts }) => parts.map((it) => it.component)));
  const components = [...new Set(used)].sort((a, b) => rank(a) - rank(b) || compareNames(a, b));
  const rows = classes.flatMap(({ volumes: { code }, charges }) =>
    pairBlocks(charges).flatMap(({ block, sides }): Row[] => {
      const [before, after] = sides.map((charge, at): Row => {
        const parts = components.map((id) => {
          const part = charge?.parts.find((it) => it.component === id);
          return figure(charge && part && rateOfPart(part, block, charge.blocks.length));
        });
        const total = calculated(charge?.blocks[block]?.rate ?? '0')`SUM(${parts})`;
        const shown = (charge ?? sides[1 - at]) as Charge;
        const label = [chargeAndBlock(shown, block), `, per ${unitName(shown.per)}`];
        return { code, side: at === 0 ? 'Present' : 'New', label, charge, block, total, parts };
      }) as [Row, Row];
      // Against a quoted total, the change in each component is not known.
      const isQuoted = sides[0]?.parts.some(({ dated }) => dated.change.basis === 'reported');
      const parts = (isQuoted ? [] : after.parts).map((part, at) => {
        const old = before.parts[at] as FigureSpan;
        return (part.figure ?? old.figure) === null ? figure(null) : difference(part, old);
      });
      return [before, after, { code, side: 'Change', total: difference(after.total, before.total), parts }];
    }),
  );
  const table: Table<Row> = {
    label: 'Rate derivation',
    note: 'Each billing rate is the sum of the components to its right.',
    rows,
    rowStyle: ({ side }) => side === 'Change' && 'total',
    columns: [
      { title: 'Class', cell: ({ code }) => code },
      { title: 'Charge and block', characters: 44, cell: ({ label }) => label },
      { title: 'Rates', cell: ({ side }) => side },
      {
        title: 'Filings',
        cell: ({ charge }) => joinDistinct(charge?.parts.map((it) => it.dated.commit.opening.filing) ?? []),
      },
      { title: 'Billing rate', cell: ({ total }) => total },
      ...components.map((id, at) => ({ title: component(id), characters: 13, cell: ({ parts }: Row) => parts[at] })),
    ],
  };
  return [table, (charge, block) => rows.find((row) => row.charge === charge && row.block === block)];
}
