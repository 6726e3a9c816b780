import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { documentsTable } from '../../../features/documents/report';
import { filingReport, filingsReport } from '../../../features/filings/report';
import type { Answers } from '../../../features/operations';
import { table } from '../../../reports/report';
import type { FilingSummary } from '../answers';
import { documents } from '../book';
import { Answered, useAnswer } from '../parts/answer';
import { Question } from '../parts/controls';
import { readDay } from '../parts/date-entry';
import { Field } from '../parts/fields';
import { Empty } from '../parts/layout';
import { ReportView } from '../parts/report';
import { route } from '../route';
import { isOpen, lastDecision, wasInterim } from '../versions';
import { date, matches } from '../words';
import { FilingContents } from './filings/contents';
import { DocumentText } from './filings/document';
import { Exhibits } from './rate-case/exhibits';
import { useForecast } from './rate-case/forecast';

function isFound(summary: FilingSummary, search: string): boolean {
  const { filing, title, status, dockets, orders, issued, effective, history } = summary;
  const day = readDay(search);
  if (day) return [issued, effective, ...history.map((step) => step.date)].includes(day);
  const words = [filing, title, status, ...dockets, ...orders, issued, effective, date(issued), date(effective)];
  return matches(words.join(' '), search);
}

function register(answer: Answers['filings'], search = ''): VNode {
  const filings = answer.filings.filter((each) => isFound(each, search)).reverse();
  if (filings.length > 0) return <ReportView report={filingsReport({ ...answer, filings })} />;
  if (answer.filings.length === 0) return <Empty title="No filings">None had been issued by then.</Empty>;
  return <Empty title="No filings">No number, title, docket or date matches “{search}”.</Empty>;
}

/** What can be done next with a filing. `all` has the one that it replaces. */
function onwardLinks(summary: FilingSummary, all: readonly FilingSummary[]): VNode {
  const { filing, status, interim, effective, dockets, replaces } = summary;
  const refunded = all.find((each) => [filing, replaces].includes(each.filing) && wasInterim(each) && !each.interim);
  const everyClass = { class: undefined, option: undefined };
  const final = { docket: dockets[0], replaces: filing, 'retroactive-to': effective };
  return (
    <span class="onward">
      {status === 'approved' ? (
        <a href={route.to('changes', { ...everyClass, filing })}>See what it changed</a>
      ) : (
        <a href={route.to('compare', { ...everyClass, proposal: filing })}>See what it would change</a>
      )}
      {(isOpen(summary) || lastDecision(summary)) && (
        <a href={route.to('decide', { filing })}>{isOpen(summary) ? 'Decide it' : 'Correct its decision'}</a>
      )}
      {interim && <a href={route.to('design', final)}>Design the final rates</a>}
      {refunded && <a href={route.to('refund', { from: refunded.effective })}>Work out the refund</a>}
    </span>
  );
}

function Filing({ summary, all }: { summary: FilingSummary; all: readonly FilingSummary[] }): VNode {
  const forecast = useForecast();
  // A citation leads to a sheet, which is then the answer.
  const [isOpenedAtSheet] = useState(route.get('sheet') !== undefined);
  const contents = <FilingContents summary={summary} />;
  const slots = { onward: onwardLinks(summary, all), contents: isOpenedAtSheet && contents };
  const attached = table(documentsTable(documents.value?.filter((each) => each.filing === summary.filing) ?? []));
  return (
    <div class="stack facts">
      <ReportView blocks={[filingReport(summary).blocks, attached]} slots={slots} />
      {summary.changes > 0 && <Exhibits forecast={forecast} of={{ filing: summary.filing }} />}
      {!isOpenedAtSheet && contents}
    </div>
  );
}

export default function FilingsView(): VNode {
  const asked = useAnswer('filings', {});
  const [id, document] = [route.get('filing'), route.get('document')];
  return (
    <>
      {id === undefined ? (
        <Question proposals={false}>
          <Field wide type="search" label="Search" name="search" />
        </Question>
      ) : (
        <p>
          <a href={route.to('filings')}>← All filings</a>
        </p>
      )}
      <Answered asked={asked}>
        {(answer) => {
          if (id === undefined) return register(answer, route.get('search'));
          const summary = answer.filings.find(({ filing }) => filing === id);
          if (summary && document) return <DocumentText filing={id} document={document} />;
          if (summary) return <Filing key={id} summary={summary} all={answer.filings} />;
          return !asked.busy && <Empty title="No such filing">No filing “{id}” is on record here.</Empty>;
        }}
      </Answered>
    </>
  );
}
