import type { VNode } from 'preact';
import type { FilingStep, FilingSummary } from '../../../features/filings/filing-summary';
import { Badge, FilingLink } from '../parts/assurance';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Card, Paged, Subject, Tiles } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { counted, date } from '../words';
import { FilingEvents } from './filing-events';

const STEPS: Record<FilingStep['step'], string> = {
  record: 'Filed',
  correct: 'Corrected',
  approve: 'Approved',
  suspend: 'Suspended',
  withdraw: 'Withdrawn',
  reject: 'Rejected',
};

function Register({ filings }: { filings: readonly FilingSummary[] }): VNode {
  if (filings.length === 0) return <Empty title="No filings">None had been issued by then.</Empty>;
  return (
    <section class="card">
      <header>
        <h2>{counted(filings.length, 'filing')}</h2>
        <p>newest first</p>
      </header>
      <Paged rows={filings.toReversed()}>
        {(rows) => (
          <Table
            label="Filings"
            rows={rows}
            columns={[
              { title: 'Filing', kind: 'brief', cell: ({ filing }) => <FilingLink filing={filing} /> },
              { title: 'Title', fold: true, cell: ({ title }) => title },
              { title: 'Status', cell: ({ status }) => <Badge of={status} /> },
              { title: 'Issued', kind: 'brief', fold: 'labelled', cell: ({ issued }) => date(issued) },
              { title: 'Effective', kind: 'brief', fold: 'labelled', cell: ({ effective }) => date(effective) },
              { title: 'Changes', kind: 'figure', fold: 'labelled', cell: ({ changes }) => String(changes) },
            ]}
          />
        )}
      </Paged>
    </section>
  );
}

function listed(numbers: readonly string[]): VNode[] {
  return numbers.map((number, at) => <em key={at}>{at + 1 < numbers.length ? `${number}, ` : number}</em>);
}

function detailOf({ order, reason, effective }: FilingStep): string {
  return [order && `Order ${order}`, reason, effective && `Effective ${date(effective)}`].filter(Boolean).join(' · ');
}

function Filing({ summary }: { summary: FilingSummary }): VNode {
  const { route } = usePlace();
  const { filing, title, status, issued, effective, dockets, orders, history } = summary;
  return (
    <>
      <Subject title={`${filing} · ${title}`}>
        <Badge of={status} />{' '}
        {status !== 'approved' && <a href={route.to('compare', { proposal: filing })}>See what it would change</a>}
      </Subject>
      <div class="facts">
        <Tiles
          tiles={[
            ['Issued', date(issued)],
            ['Effective', date(effective)],
            dockets.length > 0 && ['Dockets', listed(dockets)],
            orders.length > 0 && ['Orders', listed(orders)],
          ]}
        />
      </div>
      <Card title="History">
        <Table
          label="History"
          rows={history}
          columns={[
            { title: 'Step', cell: ({ step }) => STEPS[step] },
            { title: 'Date', kind: 'brief', cell: (step) => (step.date ? date(step.date) : 'Holds for every date') },
            { title: 'Detail', fold: true, cell: detailOf },
            { title: 'Recorded (UTC)', kind: 'brief', fold: 'labelled', cell: ({ recordedAt }) => date(recordedAt) },
            {
              title: 'Events',
              kind: 'figure',
              fold: 'labelled',
              cell: ({ firstEvent, position }) => [...new Set([firstEvent, position])].join('–'),
            },
          ]}
        />
      </Card>
      <FilingEvents key={filing} summary={summary} />
    </>
  );
}

export default function FilingsView(): VNode {
  const { route, api } = usePlace();
  const asked = useAnswer(api.get('filings'));
  const id = route.get('filing');
  return (
    <>
      {id === undefined ? (
        <Toolbar>
          <KnowledgeFields proposals={false} />
        </Toolbar>
      ) : (
        <p>
          <a href={route.to('filings')}>← All filings</a>
        </p>
      )}
      <Answered asked={asked}>
        {({ filings }) => {
          if (id === undefined) return <Register filings={filings} />;
          const summary = filings.find(({ filing }) => filing === id);
          return summary ? (
            <Filing summary={summary} />
          ) : (
            <Empty title="No such filing">No filing “{id}” is on record here.</Empty>
          );
        }}
      </Answered>
    </>
  );
}
