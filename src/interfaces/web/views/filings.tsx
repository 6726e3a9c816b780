import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { documentsTable } from '../../../features/documents/report';
import { filingReport, filingsReport } from '../../../features/filings/report';
import type { Answers } from '../../../features/operations';
import { table } from '../../../reports/report';
import type { FilingSummary } from '../answers';
import { DocumentLink } from '../parts/citation';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { readDay } from '../parts/date-entry';
import { Entry } from '../parts/fields';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { date, matches } from '../words';
import { FilingContents } from './filings/contents';
import { DocumentText } from './filings/document';
import { Onward } from './filings/onward';
import { Exhibits } from './rate-case/exhibits';
import { useCaseInputs } from './rate-case/forecast';
import { entry } from './record/entry-name';

function searchText({ filing, title, status, dockets, orders, issued, effective }: FilingSummary): string {
  return [filing, title, status, ...dockets, ...orders, issued, effective, date(issued), date(effective)].join(' ');
}

function Register({ answer }: { answer: Answers['filings'] }): VNode {
  const search = usePlace().route.get('search');
  const day = search && readDay(search);
  const filings = answer.filings.filter((each) =>
    day
      ? [each.issued, each.effective, ...each.history.map((step) => step.date)].includes(day)
      : matches(searchText(each), search ?? ''),
  );
  if (answer.filings.length === 0) return <Empty title="No filings">None had been issued by then.</Empty>;
  if (filings.length === 0)
    return <Empty title="No filings">No number, title, docket or date matches “{search}”.</Empty>;
  return <ReportView report={filingsReport({ ...answer, filings: filings.toReversed() })} />;
}

function Filing({ summary, all }: { summary: FilingSummary; all: readonly FilingSummary[] }): VNode {
  const { route, documents } = usePlace();
  const { filing } = summary;
  const inputs = useCaseInputs();
  // A citation leads to a sheet, which is then the answer.
  const [isOpenedAtSheet] = useState(route.get('sheet') !== undefined);
  const contents = <FilingContents key={filing} summary={summary} />;
  const onward = <Onward {...{ summary, all }} />;
  const earlier = (version: number): VNode => (
    <a href={route.with({ version, page: undefined })}>Show what it set before this correction</a>
  );
  const document = (it: (typeof documents)[number]): VNode => <DocumentLink {...it} page={null} children={it.name} />;
  const { blocks } = filingReport(summary);
  const attached = table(documentsTable(documents.filter((each) => each.filing === filing)));
  return (
    <div class="stack facts">
      <ReportView
        blocks={[blocks, attached]}
        slots={{ onward, earlier, entry, document, contents: isOpenedAtSheet && contents }}
      />
      {summary.changes > 0 && <Exhibits inputs={inputs} of={{ filing }} />}
      {!isOpenedAtSheet && contents}
    </div>
  );
}

export default function FilingsView(): VNode {
  const { route, api } = usePlace();
  const asked = useAnswer(api.ask('filings'));
  const id = route.get('filing');
  return (
    <>
      {id === undefined ? (
        <Toolbar>
          <Entry wide type="search" label="Search" name="search" />
          <KnowledgeFields proposals={false} />
        </Toolbar>
      ) : (
        <p>
          <a href={route.to('filings')}>← All filings</a>
        </p>
      )}
      <Answered asked={asked}>
        {(answer) => {
          if (id === undefined) return <Register answer={answer} />;
          const summary = answer.filings.find(({ filing }) => filing === id);
          const document = route.get('document');
          if (summary && document) return <DocumentText filing={id} document={document} />;
          if (summary) return <Filing key={id} summary={summary} all={answer.filings} />;
          return !asked.busy && <Empty title="No such filing">No filing “{id}” is on record here.</Empty>;
        }}
      </Answered>
    </>
  );
}
