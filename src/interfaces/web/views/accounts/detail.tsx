import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Account } from '../../answers';
import { BalanceChart } from '../../charts/balance-chart';
import { Citation } from '../../parts/citation';
import { Card, Paged, Tiles } from '../../parts/layout';
import { Table } from '../../parts/table';
import { componentName, usePlace } from '../../place';
import { money, monthAndYear, signedMoney, titled } from '../../words';

const MOVEMENTS = ['opening', 'deferred', 'collected', 'interest'] as const;

function Months({ account: { months = [], plan = [] } }: { account: Account }): VNode {
  const planned = new Map(plan.map((each) => [each.month, each.planned]));
  if (months.length === 0) {
    return (
      <Paged rows={plan}>
        {(rows) => (
          <Table
            label="The plan, month by month"
            rows={rows}
            columns={[
              { title: 'End of', cell: ({ month }) => monthAndYear(month) },
              { title: 'Left by the plan', kind: 'figure', cell: (row) => money(row.planned) },
            ]}
          />
        )}
      </Paged>
    );
  }
  type Row = (typeof months)[number];
  return (
    <Paged rows={months} first={months.at(-1)}>
      {(rows) => (
        <Table<Row>
          label="Month by month"
          rows={rows}
          columns={[
            { title: 'Month', kind: 'brief', cell: ({ month }) => monthAndYear(month) },
            ...MOVEMENTS.map(
              (key) =>
                ({
                  title: titled(key),
                  kind: 'figure',
                  fold: 'labelled',
                  cell: (row: Row) => money(row[key]),
                }) as const,
            ),
            { title: 'Closing', kind: 'figure', cell: ({ closing }) => money(closing) },
            { title: 'Plan', kind: 'figure', fold: 'labelled', cell: ({ month }) => money(planned.get(month) ?? null) },
          ]}
        />
      )}
    </Paged>
  );
}

export function AccountDetail({ account }: { account: Account }): VNode {
  const place = usePlace();
  const { name, component, outlook, stopped, months = [] } = account;
  const top = useRef<HTMLDivElement>(null);
  const chosen = place.route.get('account');
  const shown = useRef(chosen);
  // Under a long list, the account that was chosen would be out of sight.
  useLayoutEffect(() => {
    if (shown.current !== chosen) top.current?.scrollIntoView({ block: 'nearest' });
    shown.current = chosen;
  }, [chosen]);
  const note = (
    <>
      Amortized by {componentName(place, component)}. <Citation {...account} component={account.account} />
    </>
  );
  return (
    <>
      <div ref={top}>
        <Card title={name} note={note}>
          {outlook && (
            <Tiles
              tiles={[
                ['Balance', money(outlook.closing), `end of ${monthAndYear(outlook.month)}`],
                outlook.status !== 'unknown' && [
                  'Against the plan',
                  signedMoney(outlook.variance),
                  outlook.status.replace('on-', 'on '),
                ],
                outlook.runsOut !== null && [
                  outlook.runsOut > outlook.month ? 'Runs out' : 'Ran out',
                  monthAndYear(outlook.runsOut),
                ],
              ]}
            />
          )}
          <BalanceChart account={account} />
          {stopped && (
            <p class="aside">
              {months.length > 0 ? 'The months stop at' : 'Nothing can be worked out for'} {monthAndYear(stopped.month)}
              : {stopped.reason}.
            </p>
          )}
        </Card>
      </div>
      {months.length > 0 ? (
        <Card title="Month by month" note="Closing is opening + deferred − collected + interest">
          <Months account={account} />
        </Card>
      ) : (
        <details class="card">
          <summary>The plan, month by month</summary>
          <Months account={account} />
        </details>
      )}
    </>
  );
}
