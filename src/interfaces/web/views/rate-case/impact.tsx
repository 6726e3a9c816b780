import type { VNode } from 'preact';
import { Exact, toFigure } from '../../../../../events/values/figure';
import type { Answers } from '../../../../features/operations';
import { Badge, Cautions } from '../../parts/assurance';
import { Card, Subject, Tiles } from '../../parts/layout';
import { Table } from '../../parts/table';
import { className, date, money, quantity, signedMoney, usageUnit } from '../../words';

function percent(figure: string | null): string {
  return figure === null || !/\d/.test(figure) ? '' : `${/^[0-9.]*[1-9]/.test(figure) ? '+' : ''}${quantity(figure)}%`;
}

export function ClassImpacts({ to, classes, revenue, warnings }: Answers['impact']): VNode {
  return (
    <>
      <Subject title={`Revenue changes by ${signedMoney(revenue.change)} a year`}>
        <Badge of="proposed" /> from {date(to)}
      </Subject>
      <Cautions warnings={warnings.filter(({ code }) => code !== 'proposed')} />
      <Tiles
        tiles={[
          ['Before', money(revenue.before)],
          ['After', money(revenue.after), percent(revenue.percent)],
        ]}
      />
      <Card title="Each class" note="Its average monthly bill, and its revenue in a year">
        <Table
          label="Impact on each class"
          rows={classes}
          columns={[
            {
              title: 'Class',
              cell: (it) => (
                <>
                  {className(it)}
                  <small>
                    {quantity(toFigure(new Exact(it.averageTherms), 1))} {usageUnit()} a month
                  </small>
                </>
              ),
            },
            { title: 'Bill before', kind: 'figure', fold: 'labelled', cell: ({ before }) => money(before) },
            { title: 'Bill after', kind: 'figure', fold: 'labelled', cell: ({ after }) => money(after) },
            {
              title: 'Change',
              kind: 'figure',
              cell: (it) => (
                <>
                  {signedMoney(it.change)} <small>{percent(it.percent)}</small>
                </>
              ),
            },
            { title: 'Revenue', kind: 'figure', fold: 'labelled', cell: (it) => signedMoney(it.revenue.change) },
          ]}
        />
      </Card>
    </>
  );
}
