import type { VNode } from 'preact';
import { isUnit, UNITS } from '../../../../../events/values/units';
import type { Changes, ComponentChange } from '../../answers';
import { Badge } from '../../parts/assurance';
import { Citation } from '../../parts/citation';
import { Card, Paged, Shortened } from '../../parts/layout';
import { Table } from '../../parts/table';
import { classOf, componentName, usePlace } from '../../place';
import {
  className,
  date,
  ENDINGS,
  kindName,
  money,
  monthAndYear,
  optionWords,
  quantity,
  signedMoney,
  titled,
  unit,
} from '../../words';

export function Totals({ totals, isPosted }: { totals: NonNullable<Changes['totals']>; isPosted: boolean }): VNode {
  const days = totals.flatMap(({ kind, days: all }) => all.map((day) => ({ kind, ...day })));
  const hasIncluded = days.some(({ included }) => /[1-9]|unknown/.test(included));
  return (
    <Card title="What they are worth" note={`a year, at the volumes ${isPosted ? 'posted in the ledger' : 'given'}`}>
      <Shortened rows={days}>
        {(rows) => (
          <Table
            label="Totals by kind"
            rows={rows}
            columns={[
              { title: 'Kind', cell: ({ kind }) => kindName(kind) },
              { title: 'From', kind: 'brief', fold: true, cell: ({ on }) => date(on) },
              { title: 'A year', kind: 'figure', cell: ({ dollars }) => signedMoney(dollars) },
              hasIncluded && {
                title: 'Inside another kind',
                kind: 'figure',
                fold: 'labelled',
                cell: ({ included }) => signedMoney(included),
              },
            ]}
          />
        )}
      </Shortened>
    </Card>
  );
}

function usageOf({ volume, per }: ComponentChange): string {
  if (!volume || !per || !isUnit(per)) return '';
  const months = volume.from && volume.to ? ` in ${monthAndYear(volume.from)} – ${monthAndYear(volume.to)}` : '';
  return `${quantity(volume.quantity)} ${UNITS[per].many}${months}`;
}

export function ChangeList({ changes, isPriced }: { changes: readonly ComponentChange[]; isPriced: boolean }): VNode {
  const place = usePlace();
  const inBlocks = new Set(changes.filter(({ block }) => block > 1).map((it) => `${it.class} ${it.charge}`));
  const what = ({ component, within, kind, how, certainty }: ComponentChange): VNode => (
    <>
      {componentName(place, component)} {certainty !== 'filed' && <Badge of={certainty} />}
      <small>
        {[kindName(kind), ENDINGS[how], within && `inside ${componentName(place, within)}`].filter(Boolean).join(' · ')}
      </small>
    </>
  );
  const where = ({ class: code, charge, block, per, when }: ComponentChange): VNode => (
    <>
      {className(classOf(place, code))}{' '}
      <small>
        {[titled(charge), inBlocks.has(`${code} ${charge}`) && `block ${block}`, per && unit(per), optionWords(when)]
          .filter(Boolean)
          .join(', ')}
      </small>
    </>
  );
  return (
    <Paged rows={changes}>
      {(rows) => (
        <Table
          label="Changes"
          rows={rows}
          columns={[
            { title: 'Component and cause', cell: what },
            { title: 'Class and charge', fold: true, cell: where },
            { title: 'Date', kind: 'brief', fold: true, cell: ({ on }) => date(on) },
            { title: 'Before', kind: 'figure', fold: 'labelled', cell: ({ before }) => money(before) },
            { title: 'After', kind: 'figure', fold: 'labelled', cell: ({ after }) => money(after) },
            { title: 'Change', kind: 'figure', cell: ({ change }) => signedMoney(change) },
            isPriced && {
              title: 'A year',
              kind: 'figure',
              fold: 'labelled',
              cell: ({ dollars }) => (dollars ? signedMoney(dollars) : '—'),
            },
            isPriced && {
              title: 'Worked on',
              fold: 'labelled',
              cell: (row) => usageOf(row) && <small>{usageOf(row)}</small>,
            },
            { title: 'Filing and sheet', kind: 'brief', fold: true, cell: (row) => <Citation {...row} /> },
          ]}
        />
      )}
    </Paged>
  );
}
