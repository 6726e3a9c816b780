import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FilingSummary } from '../answers';
import { Badge } from '../parts/assurance';
import { FilingLink } from '../parts/citation';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Paged, Subject, Tiles } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { counted, date, matches } from '../words';
import { FilingContents } from './filings/contents';
import { DocumentText, FilingDocuments } from './filings/document';
import { FilingHistory } from './filings/history';

function textOf({ filing, title, status, dockets, orders, issued, effective }: FilingSummary): string {
  return [filing, title, status, ...dockets, ...orders, issued, effective].join(' ');
}

function Register({ all }: { all: readonly FilingSummary[] }): VNode {
  const search = usePlace().route.get('search');
  const filings = all.filter((each) => search === undefined || matches(textOf(each), search));
  if (all.length === 0) return <Empty title="No filings">None had been issued by then.</Empty>;
  if (filings.length === 0)
    return <Empty title="No filings">No number, title, docket or date matches “{search}”.</Empty>;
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

function Filing({ summary }: { summary: FilingSummary }): VNode {
  const { route } = usePlace();
  const { filing, title, status, issued, effective, dockets, orders, replaces, replacedBy } = summary;
  // A citation leads to a sheet, which is then the answer.
  const [isOpenedAtSheet] = useState(route.get('sheet') !== undefined);
  return (
    <>
      <Subject title={`${filing} · ${title}`}>
        <Badge of={status} />{' '}
        {status === 'approved' ? (
          <a href={route.to('changes', { filing, class: undefined })}>See what it changed</a>
        ) : (
          <a href={route.to('compare', { proposal: filing, class: undefined, option: undefined })}>
            See what it would change
          </a>
        )}
      </Subject>
      <div class="facts">
        <Tiles
          tiles={[
            ['Issued', date(issued)],
            ['Effective', date(effective)],
            dockets.length > 0 && ['Dockets', listed(dockets)],
            orders.length > 0 && ['Orders', listed(orders)],
            replaces !== null && ['Replaces', <FilingLink key="" filing={replaces} />],
            replacedBy !== null && ['Replaced by', <FilingLink key="" filing={replacedBy} />],
          ]}
        />
      </div>
      {isOpenedAtSheet && <FilingContents key={filing} summary={summary} />}
      <FilingHistory summary={summary} />
      <FilingDocuments filing={filing} />
      {!isOpenedAtSheet && <FilingContents key={filing} summary={summary} />}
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
          <Entry wide type="search" label="Search" name="search" value={route.get('search')} />
          <KnowledgeFields proposals={false} />
        </Toolbar>
      ) : (
        <p>
          <a href={route.to('filings')}>← All filings</a>
        </p>
      )}
      <Answered asked={asked}>
        {({ filings }) => {
          if (id === undefined) return <Register all={filings} />;
          const summary = filings.find(({ filing }) => filing === id);
          const document = route.get('document');
          if (summary && document) return <DocumentText filing={id} document={document} />;
          return summary ? (
            <Filing key={id} summary={summary} />
          ) : (
            <Empty title="No such filing">No filing “{id}” is on record here.</Empty>
          );
        }}
      </Answered>
    </>
  );
}
