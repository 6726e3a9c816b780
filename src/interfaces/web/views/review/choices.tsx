import type { VNode } from 'preact';
import type { Review } from '../../answers';
import { Citation } from '../../parts/citation';
import { Card, Shortened } from '../../parts/layout';
import { Table } from '../../parts/table';
import { classOf, usePlace } from '../../place';
import { className, counted, date, money, optionWords, quantity, signedMoney, titled, usageUnit } from '../../words';

type Cheapest = NonNullable<Review['accounts'][number]['cheapest']>;

/** What the same usage would have cost on each schedule that is open to the account. */
export function Choices({ ranking, notPriced, deadline, bills, mddvDerived, isPresent }: Cheapest): VNode | null {
  const place = usePlace();
  const all = [...ranking, ...notPriced];
  const name = ({ class: code, options }: (typeof all)[number]): string => {
    const telling = Object.entries(options).filter(([option, value]) =>
      all.some((other) => other.class === code && other.options[option] !== value),
    );
    return [className(classOf(place, code)), optionWords(Object.fromEntries(telling))].filter(Boolean).join(' · ');
  };
  if (all.length < 2) return null;
  return (
    <Card title="Schedules open to it" note={`Over ${counted(bills, 'bill')}, before tax, the cheapest first`}>
      <Shortened rows={ranking}>
        {(rows) => (
          <Table
            label="Schedules open to it"
            rows={rows}
            classOf={(each) => each.isPresent && 'chosen'}
            columns={[
              { title: 'Schedule', cell: name },
              {
                title: 'Cheaper than the present',
                fold: 'labelled',
                cell: ({ breakEven: even }) =>
                  even && `${titled(even.cheaper)} ${quantity(even.therms)} ${usageUnit()} a month`,
              },
              { title: 'Total', kind: 'figure', fold: 'labelled', cell: ({ total }) => money(total) },
              {
                title: 'Saving',
                kind: 'figure',
                cell: (each) => (each.isPresent ? 'Present' : signedMoney(each.saving)),
              },
            ]}
          />
        )}
      </Shortened>
      {!isPresent && deadline && (
        <p>
          {deadline.name}: {date(deadline.date)} (<Citation {...deadline} />)
        </p>
      )}
      {mddvDerived && <small>The MDDV was derived from the usage, by the ratchet.</small>}
      {[...new Set(notPriced.map(({ reason }) => reason))].map((reason) => (
        <small key={reason}>
          Not priced:{' '}
          {notPriced
            .filter((each) => each.reason === reason)
            .map(name)
            .join('; ')}
          . {reason}
        </small>
      ))}
    </Card>
  );
}
