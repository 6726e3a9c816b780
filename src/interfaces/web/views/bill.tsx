import type { VNode } from 'preact';
import { daysBetween } from '../../../../events/values/calendar';
import type { Bill } from '../../../pricing/bill';
import type { BillLine } from '../../../pricing/line';
import { Badge, Cautions, Citation, Notes } from '../parts/assurance';
import { Tabs } from '../parts/controls';
import { Card, Subject, Tiles } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { classQuery, usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { className, counted, days, money, quantity, signedMoney, titled, unit } from '../words';
import { BillForm, billRequest, readsOf } from './bill-form';
import { UsageFile } from './usage-file';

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
          <Citation key={at} {...source} />
        ))}
      </details>
    </>
  );
}

function Weather({ weather }: { weather: NonNullable<Bill['weather']> }): VNode {
  const rows: [string, string][] = [
    ['Degree days, normal and actual', `${quantity(weather.hddNormal)} and ${quantity(weather.hddActual)}`],
    ['The difference, in therms', quantity(weather.equivalentTherms)],
    ['At the margin rate', signedMoney(weather.uncapped)],
    ['Within the caps', signedMoney(weather.adjustment)],
    ['Held back for a later rate', money(weather.deferred)],
    ['Added to the rate per therm', signedMoney(weather.perTherm)],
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

function Statement({ bill }: { bill: Bill }): VNode {
  const named = usePlace().classes.find((each) => each.class === bill.class);
  return (
    <>
      <Subject title={className(named ?? { ...bill, name: bill.class })}>
        read {days(bill.from, bill.to)} <Badge of={bill.certainty} />
      </Subject>
      <Cautions warnings={bill.warnings} />
      <Tiles
        tiles={[
          ['Total', money(bill.total)],
          ['Usage', quantity(bill.therms), 'therms'],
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

function Calculator(): VNode {
  const place = usePlace();
  const { route, api } = place;
  const overview = useAnswer(api.get('classes', { ...classQuery(place), on: readsOf(place).to }));
  const needs = overview.answer?.classes[0]?.bill ?? null;
  const isReady = route.get('usage') !== undefined && (overview.answer ?? overview.problem) !== undefined;
  const asked = useAnswer(isReady ? api.post('bill', billRequest(place, needs)) : undefined);
  return (
    <div class="calculator" aria-busy={overview.busy}>
      <BillForm needs={needs} problem={asked.problem} />
      {route.get('usage') === undefined ? (
        <Empty title="Enter the usage to see a bill">
          The form asks only for what this class needs on these dates. The service days are those after the opening
          read, up to and including the closing read.
        </Empty>
      ) : (
        <Answered asked={{ ...asked, busy: asked.busy || overview.busy }}>
          {(bill) => <Statement bill={bill} />}
        </Answered>
      )}
    </div>
  );
}

export default function BillView(): VNode {
  const { route } = usePlace();
  const isFile = route.get('mode') === 'file';
  return (
    <>
      <Tabs
        label="How to bill"
        tabs={[
          ['One bill', route.resume('bill'), !isFile],
          ['A usage file', route.resume('bill', 'file'), isFile],
        ]}
      />
      {isFile ? <UsageFile /> : <Calculator />}
    </>
  );
}
