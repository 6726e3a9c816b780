import type { VNode } from 'preact';
import { KINDS } from '../../../../events/filings/kinds';
import { changesReport } from '../../../features/changes/report';
import type { FilingSummary } from '../answers';
import { ask } from '../api';
import { Answered, useAnswer } from '../parts/answer';
import { filingChoices, KnowledgeFields } from '../parts/controls';
import { tableDownloads } from '../parts/download';
import { Field, MoreFields, Toolbar } from '../parts/fields';
import { chosenFiles, Form, hide } from '../parts/form';
import { Empty, PAGE_SIZE, pageNumber, Subject } from '../parts/layout';
import { ReportView } from '../parts/report';
import { OF_THE_CLASS, route } from '../route';
import { useRequest } from '../use-request';
import { choices, classChoices, compareNames, componentChoices, componentName } from '../words';
import { counted, date, kindName, phrase } from '../words';

const FILTERS = ['kind', 'component', 'filing', 'docket', 'from', 'to'];
/** The changes are fetched this many at a time, as the reader pages on. */
const BATCH = 1000;
/** A longer book opens on its latest filings. */
const FILINGS_AT_FIRST = 12;

function describeFilters(from: string | undefined): string {
  const to = route.get('to');
  return phrase([
    ...route.all('kind').map(kindName),
    route.get('class') ? `class ${route.all('class').join(', ')}` : 'every class',
    ...route.all('component').map(componentName),
    ...['filing', 'docket'].flatMap((name) => route.all(name).map((each) => `${name} ${each}`)),
    from && `from ${date(from)}`,
    to && `to ${date(to)}`,
  ]);
}

function FilteredChanges({ filings }: { filings: readonly FilingSummary[] }): VNode {
  const resets = ['page'];
  const ofTheClass = ['page', ...OF_THE_CLASS.filter((it) => it !== 'component')];
  const components = componentChoices().toSorted((a, b) => compareNames(a[1], b[1]));
  const form = new Form('changes', {
    kind: { resets, blank: 'Any kind', choices: choices(KINDS, kindName) },
    classes: { resets: ofTheClass, blank: 'Any class', choices: classChoices(), param: 'class' },
    component: { resets, blank: 'Any component', choices: components },
    filing: { resets, blank: 'Any filing', choices: filingChoices(filings) },
    to: { resets },
    determinants: { param: 'volumes' },
    ...hide('from options'),
  });
  // That date is not in the address, so that it gives way to any filter. Clearing it asks for all.
  const isBare = !['all', ...FILTERS].some(route.get) && filings.length > 2 * FILINGS_AT_FIRST;
  const starts = filings.map(({ effective }) => effective).sort();
  const from = isBare ? starts.at(-FILINGS_AT_FIRST) : route.get('from');
  const setFrom = (day: string): void => route.change({ page: undefined, from: day, all: 'true' });
  const fields = { ...form.values, from };
  const asked = useRequest(ask('changes', fields, Math.ceil((pageNumber() * PAGE_SIZE + 1) / BATCH) * BATCH));
  const href = route.to('changes', { class: undefined, all: 'true' });
  const everything = (
    <a href={href} onClick={() => chosenFiles()[1]({ volumes: undefined })} children="Show every change" />
  );
  const more = tableDownloads('changes', fields, `${route.get('book')}-changes`);
  return (
    <>
      <Toolbar look="even">
        {form.fields('kind classes component filing')}
        <Field type="date" optional label="From (optional)" value={from} onChange={setFrom} />
        {form.fields('to')}
        <KnowledgeFields />
        <MoreFields summary="Add what each change is worth, or more choices" isSet={form.isRestSet()}>
          {[form.fields('determinants'), form.rest()]}
        </MoreFields>
      </Toolbar>
      <Answered asked={asked} remedy={everything}>
        {(answer) => {
          const { changes, next } = answer as typeof answer & { next?: number };
          const about = [describeFilters(from), (isBare || changes.length === 0) && ['. ', everything]];
          return [
            changes.length > 0 ? (
              <Subject title={`${next ? 'More than ' : ''}${counted(changes.length, 'change')}`}>{about}</Subject>
            ) : (
              <Empty title="No changes">None is on record for {about}</Empty>
            ),
            <ReportView report={changesReport(answer)} slots={{ more: changes.length > 0 && more }} />,
          ];
        }}
      </Answered>
    </>
  );
}

export default function ChangesView(): VNode {
  return <Answered asked={useAnswer('filings', {})} steady children={(it) => <FilteredChanges {...it} />} />;
}
