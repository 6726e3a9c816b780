import type { VNode } from 'preact';
import type { Diff } from '../../answers';
import { Waterfall } from '../../charts/waterfall';
import { Citation } from '../../parts/citation';
import { Card } from '../../parts/layout';
import { Empty } from '../../parts/states';
import { Table } from '../../parts/table';
import { componentName, usePlace } from '../../place';
import { money, rangeName, signedMoney, titled, usageUnit } from '../../words';
import { sidesOf } from './sides';

type Row = Omit<Diff['changes'][number], 'upTo'> & { readonly name: string };

/** A charge whose bounds move is compared by usage, since its blocks' numbers no longer mean the same. */
function rowsOf({ changes, ranges = [] }: Diff): Row[] {
  return [...new Set(changes.map(({ charge }) => charge))].flatMap((charge): Row[] => {
    const name = `${titled(charge)} charge`;
    const [byBlock, byUsage] = [
      changes.filter((it) => it.charge === charge),
      ranges.filter((it) => it.charge === charge),
    ];
    if (byUsage.length > 0)
      return byUsage.map((it) => ({ ...it, name: `${name}, ${rangeName(it.above, it.upTo)} ${usageUnit()}` }));
    return byBlock.map((it) => ({
      ...it,
      name: byBlock.some(({ block }) => block > 1) ? `${name}, block ${it.block}` : name,
    }));
  });
}

function Included({ included = [] }: Row): VNode | null {
  const place = usePlace();
  if (included.length === 0) return null;
  return (
    <Table
      label="Parts that changed inside a component"
      rows={included}
      columns={[
        {
          title: 'Already inside a component, and not added again',
          cell: (part) => (
            <>
              {componentName(place, part.component)}
              <small>
                Inside {componentName(place, part.within)} <Citation {...part} />
              </small>
            </>
          ),
        },
        { title: 'Before', kind: 'figure', fold: 'labelled', cell: ({ before }) => money(before) },
        { title: 'After', kind: 'figure', fold: 'labelled', cell: ({ after }) => money(after) },
        { title: 'Change', kind: 'figure', cell: ({ change }) => signedMoney(change) },
      ]}
    />
  );
}

export function RateChanges({ diff }: { diff: Diff }): VNode {
  const { route } = usePlace();
  const rows = rowsOf(diff);
  const chosen =
    rows.find(({ charge, block }) => charge === route.get('charge') && String(block) === (route.get('block') ?? '1')) ??
    rows.toSorted((a, b) => b.causes.length - a.causes.length)[0];
  if (!chosen) return <Empty title="No rate differs">Every charge of this class is the same on both sides.</Empty>;
  const [earlier, later] = sidesOf(diff);
  const notes = [
    diff.ranges && 'The blocks differ, so each row is the same usage on both sides.',
    rows.length > 1 && 'Choose one to see its causes.',
  ];
  return (
    <>
      <Card title="Rates that differ" note={notes.filter(Boolean).join(' ')}>
        <Table<Row>
          label="Rates that differ"
          rows={rows}
          classOf={(row) => rows.length > 1 && row === chosen && 'chosen'}
          columns={[
            { title: 'Rate', cell: ({ charge, block, name }) => <a href={route.with({ charge, block })}>{name}</a> },
            { title: 'Before', kind: 'figure', fold: 'labelled', cell: ({ before }) => money(before) },
            { title: 'After', kind: 'figure', fold: 'labelled', cell: ({ after }) => money(after) },
            { title: 'Change', kind: 'figure', cell: ({ change }) => signedMoney(change) },
          ]}
        />
      </Card>
      <Card title={chosen.name} note={`${signedMoney(chosen.change)}, by cause`}>
        <Waterfall
          label="Causes of the rate's change"
          before={[earlier, chosen.before]}
          after={[later, chosen.after]}
          parts={chosen.parts}
          causes={chosen.causes}
        />
        <Included {...chosen} />
      </Card>
    </>
  );
}
