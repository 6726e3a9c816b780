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

function worth({ dollars, volume, per }: ComponentChange): VNode {
  const months = volume?.from && volume.to && `${monthAndYear(volume.from)} – ${monthAndYear(volume.to)}`;
  return (
    <>
      {dollars ? signedMoney(dollars) : '—'}{' '}
      {volume && per && isUnit(per) && (
        <small>
          on {quantity(volume.quantity)} {UNITS[per].many}
        </small>
      )}{' '}
      {months && <small>of {months}</small>}
    </>
  );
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
              cell: worth,
            },
            { title: 'Filing and sheet', kind: 'brief', fold: true, cell: (row) => <Citation {...row} /> },
          ]}
        />
      )}
    </Paged>
  );
}
