import type { VNode } from 'preact';
import { daysBetween } from '../../../../../events/values/calendar';
import type { Bill, BillLine } from '../../answers';
import { Badge, Cautions, Notes } from '../../parts/assurance';
import { Citation } from '../../parts/citation';
import { Card, Subject, Tiles } from '../../parts/layout';
import { Table } from '../../parts/table';
import { classOf, usePlace } from '../../place';
import {
  bookUnit,
  className,
  counted,
  days,
  money,
  quantity,
  signedMoney,
  standingOf,
  titled,
  unit,
  usageUnit,
} from '../../words';

/** `129.000000` as `129`. */
function trimmed(figure: string): string {
  return quantity(figure.includes('.') ? figure.replace(/\.?0+$/, '') : figure);
}

function LineName({ line, bill }: { line: BillLine; bill: Bill }): VNode {
  const { charge, block, firstDay, lastDay, sources } = line;
  const siblings = bill.lines.filter((each) => each.charge === charge && each.class === line.class);
  return (
    <>
      <strong>
        {line.class !== bill.class && `${line.class}: `}
        {titled(charge)}
        {siblings.some((each) => each.block > 1) && `, block ${block}`}
      </strong>
      <small>
        {daysBetween(firstDay, lastDay) + 1 < bill.days && `${days(firstDay, lastDay)}: `}
        {line.working}
      </small>
      <details class="sources">
        <summary>{counted(sources.length, 'source')}</summary>
        {sources.map((source, at) => (
          <Citation key={at} {...source} charge={charge} />
        ))}
      </details>
    </>
  );
}

function Weather({ weather }: { weather: NonNullable<Bill['weather']> }): VNode {
  const rows: [string, string][] = [
    ['Degree days, normal and actual', `${quantity(weather.hddNormal)} and ${quantity(weather.hddActual)}`],
    [`The difference, in ${usageUnit()}`, quantity(weather.equivalentTherms)],
    ['At the margin rate', signedMoney(weather.uncapped)],
    ['Within the caps', signedMoney(weather.adjustment)],
    ['Held back for a later rate', money(weather.deferred)],
    [`Added to the rate ${unit(bookUnit())}`, signedMoney(weather.perTherm)],
    ['The bill without it', money(weather.totalWithout)],
  ];
  return (
    <Card title="Weather adjustment" note={`${signedMoney(weather.billed)}, inside the rate`}>
      <Table
        label="Weather adjustment"
        rows={rows}
        columns={[
          { title: 'Step', cell: ([step]) => step },
          { title: 'Figure', kind: 'figure', cell: ([, figure]) => figure },
        ]}
      />
    </Card>
  );
}

export function Statement({ bill }: { bill: Bill }): VNode {
  return (
    <>
      <Subject title={className(classOf(usePlace(), bill.class))}>
        read {days(bill.from, bill.to)} <Badge of={standingOf(bill)} />
      </Subject>
      <Cautions warnings={bill.warnings} />
      <Tiles
        tiles={[
          ['Total', money(bill.total)],
          ['Usage', quantity(bill.therms), usageUnit()],
          ['Period', bill.days, bill.days === 1 ? 'day' : 'days'],
        ]}
      />
      <Notes warnings={bill.warnings} />
      <Card title="Line by line" note="Each line is rounded once, to cents">
        <Table<BillLine | null>
          label="Lines of the bill"
          rows={[...bill.lines, null]}
          classOf={(line) => !line && 'total'}
          columns={[
            { title: 'Charge and working', cell: (line) => (line ? <LineName line={line} bill={bill} /> : 'Total') },
            { title: 'Quantity', kind: 'figure', fold: 'labelled', cell: (line) => line && trimmed(line.quantity) },
            {
              title: 'Rate',
              kind: 'figure',
              fold: 'labelled',
              cell: (line) =>
                line && (
                  <>
                    {money(line.rate)} <small>{unit(line.per)}</small>
                  </>
                ),
            },
            { title: 'Amount', kind: 'figure', cell: (line) => money(line ? line.amount : bill.total) },
          ]}
        />
      </Card>
      {bill.weather && <Weather weather={bill.weather} />}
    </>
  );
}
