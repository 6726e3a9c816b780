import type { VNode } from 'preact';
import type { Day } from '../../../../../events/values/calendar';
import { UNKNOWN } from '../../../../../events/values/figure';
import type { ChargeRates, ClassRates, ComponentRate } from '../../answers';
import { familyOf, Swatch } from '../../charts/layers';
import { StackChart } from '../../charts/stack-chart';
import { Badge, Cautions, Notes } from '../../parts/assurance';
import { Citation } from '../../parts/citation';
import { Choice } from '../../parts/fields';
import { Card, Subject, type Tile, Tiles } from '../../parts/layout';
import { type Column, Table } from '../../parts/table';
import { usePlace } from '../../place';
import { useIsPhone } from '../../use-size';
import { blockName, className, date, days, money, standingOf, titled, unit, usageUnit } from '../../words';

/** A component across the blocks. The total has no `part`. */
interface Row {
  readonly part?: ComponentRate;
  readonly isWithin?: boolean;
  readonly rates: readonly string[];
}

function rowsOf(byBlock: readonly (readonly ComponentRate[])[], isWithin = false): Row[] {
  return (byBlock[0] ?? []).flatMap((part, index) => {
    const across = byBlock.flatMap((parts) => parts[index] ?? []);
    const inner = across.map(({ includes }) => includes);
    return [{ part, isWithin, rates: across.map(({ rate }) => rate) }, ...rowsOf(inner, true)];
  });
}

function ComponentName({ part, isWithin }: Row): VNode {
  if (!part) return <>Total</>;
  const reason = part.rate === UNKNOWN || part.component === 'unexplained' ? part.reason : null;
  return (
    <span class="component">
      {isWithin ? 'includes ' : <Swatch of={familyOf(part)} />}
      {part.name} {part.name !== part.component && <span class="id">{part.component}</span>}
      {reason && <small>{reason}</small>}
    </span>
  );
}

function Authority({ part, on, isWide }: { part: ComponentRate; on: Day; isWide: boolean }): VNode {
  return (
    <>
      <Citation {...part} /> {part.basis === 'reported' && <Badge of="reported" />}{' '}
      {part.due !== null && part.due < on && <Badge of="overdue" />}
      {isWide && <small>{days(part.from, part.until)}</small>}
    </>
  );
}

function ChargeCard({ charge: { charge, per, blocks, blocksPer }, on }: { charge: ChargeRates; on: Day }): VNode {
  const { route } = usePlace();
  // A phone has room for one block's figures at a time.
  const isOneBlock = useIsPhone() && blocks.length > 1;
  const shown = Math.max(
    0,
    blocks.findIndex((_, at) => String(at + 1) === route.get('block')),
  );
  const isWide = blocks.length > 2;
  const parts = blocks[0]?.components ?? [];
  const rows = rowsOf(blocks.map(({ components }) => components));
  const rateColumns = blocks.map((_, block): Column<Row> => ({
    title: blocks.length > 1 ? blockName(blocks, block) : 'Rate',
    kind: 'figure',
    cell: ({ rates }) => money(rates[block] ?? null),
  }));
  return (
    <Card
      title={`${titled(charge)} charge`}
      note={`${unit(per)}${blocks.length > 1 ? `, by ${usageUnit()} a ${blocksPer ?? 'month'}` : ''}`}
    >
      {(parts.length > 1 || blocks.length > 1) && parts.some(({ rate }) => rate !== UNKNOWN) && (
        <StackChart label={`The ${charge} charge's components`} blocks={blocks} />
      )}
      {isOneBlock && (
        <Choice
          label="Block"
          name="block"
          value={String(shown + 1)}
          choices={blocks.map((_, at) => [String(at + 1), `${blockName(blocks, at)} ${usageUnit()}`])}
        />
      )}
      <Table<Row>
        label={`Components of the ${charge} charge`}
        rows={parts.length > 1 ? [...rows, { rates: blocks.map(({ rate }) => rate) }] : rows}
        classOf={({ part, isWithin }) => (part ? isWithin && 'within' : 'total')}
        columns={[
          { title: 'Component', cell: (row) => <ComponentName {...row} /> },
          ...rateColumns.filter((_, at) => !isOneBlock || at === shown),
          {
            title: 'Filing and sheet',
            kind: 'brief',
            fold: true,
            cell: ({ part }) => part && <Authority part={part} on={on} isWide={isWide} />,
          },
          !isWide && {
            title: 'In force',
            kind: 'brief',
            fold: true,
            cell: ({ part }) => part && days(part.from, part.until),
          },
        ]}
      />
    </Card>
  );
}

function tileOf({ charge, per, blocks }: ChargeRates): Tile {
  const note = blocks.length > 1 ? `${unit(per)}, first of ${blocks.length} blocks` : unit(per);
  const { rate = null, lastFiled } = blocks[0] ?? {};
  if (!lastFiled || lastFiled.rate === rate) return [titled(charge), money(rate), note];
  const carried = `${note}, until ${date(lastFiled.until)}. What is left of it comes to ${money(rate)}.`;
  return [`${titled(charge)}, as last filed`, money(lastFiled.rate), carried];
}

export function ClassAnswer({ rates, on }: { rates: ClassRates; on: Day }): VNode {
  const { warnings, charges } = rates;
  const size = ({ blocks }: ChargeRates): number => blocks.flatMap(({ components }) => components).length;
  const richestFirst = charges.toSorted((a, b) => size(b) - size(a));
  return (
    <>
      <Subject title={className(rates)}>
        on {date(on)} <Badge of={standingOf(rates)} />
      </Subject>
      <Cautions warnings={warnings} />
      <Tiles tiles={charges.map(tileOf)} />
      {richestFirst.map((charge) => (
        <ChargeCard key={charge.charge} charge={charge} on={on} />
      ))}
      <Notes warnings={warnings} />
    </>
  );
}
