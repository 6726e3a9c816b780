import type { VNode } from 'preact';
import { KINDS } from '../../../../events/filings/kinds';
import { changesReport } from '../../../features/changes/report';
import type { FilingSummary } from '../answers';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Downloads } from '../parts/download';
import { type Choices, Entry } from '../parts/fields';
import { hide, type InputSetting, MoreFields, useForm } from '../parts/form';
import { PAGE_SIZE, pageNumber, Subject } from '../parts/layout';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { classChoices, componentChoices, componentName, type Place, usePlace } from '../place';
import { change, cleared, OF_THE_CLASS } from '../route';
import { useAnswer } from '../use-answer';
import { compareNames, counted, date, kindName, phrase } from '../words';
import { filingChoices } from './record/filing-choice';

const FILTERS = ['kind', 'component', 'filing', 'docket', 'from', 'to'];
/** The changes are fetched this many at a time, as the reader pages on. */
const BATCH = 1000;
/** A longer book opens on its latest filings. */
const FILINGS_AT_FIRST = 12;

function describeFilters(place: Place, from: string | undefined): string {
  const { route } = place;
  const to = route.get('to');
  return phrase([
    ...route.all('kind').map(kindName),
    route.get('class') ? `class ${route.all('class').join(', ')}` : 'every class',
    ...route.all('component').map((id) => componentName(place, id)),
    ...['filing', 'docket'].flatMap((name) => route.all(name).map((each) => `${name} ${each}`)),
    from && `from ${date(from)}`,
    to && `to ${date(to)}`,
  ]);
}

function FilteredChanges({ filings }: { filings: readonly FilingSummary[] }): VNode {
  const place = usePlace();
  const { route, api } = place;
  const alsoSets = { page: undefined };
  const filter = (any: string, choices: Choices): InputSetting => ({ alsoSets, choices: [['', any], ...choices] });
  const ofTheClass = cleared(['page', ...OF_THE_CLASS.filter((it) => it !== 'component')]);
  const form = useForm('changes', {
    kind: filter(
      'Any kind',
      KINDS.map((kind) => [kind, kindName(kind)]),
    ),
    classes: { ...filter('Any class', classChoices(place)), param: 'class', alsoSets: ofTheClass },
    component: filter(
      'Any component',
      componentChoices(place).sort((a, b) => compareNames(a[1], b[1])),
    ),
    filing: filter('Any filing', filingChoices(filings)),
    to: { alsoSets },
    determinants: { param: 'volumes' },
    ...hide('from options'),
  });
  // That date is not in the address, so that it gives way to any filter. Clearing it asks for all.
  const isBare = !['all', ...FILTERS].some((name) => route.get(name)) && filings.length > 2 * FILINGS_AT_FIRST;
  const from = isBare
    ? filings
        .map((each) => each.effective)
        .sort()
        .at(-FILINGS_AT_FIRST)
    : route.get('from');
  const fields = { ...form.values, from };
  const asked = useAnswer(api.ask('changes', fields, Math.ceil((pageNumber() * PAGE_SIZE + 1) / BATCH) * BATCH));
  const everything = (
    <a
      href={route.to('changes', { class: undefined, all: 'true' })}
      onClick={() => form.setFile('determinants', undefined)}
    >
      Show every change
    </a>
  );
  const more = (
    <Downloads name={`${api.book}-changes`} content={(format) => api.download('changes', { ...fields, format })} />
  );
  return (
    <>
      <Toolbar look="even">
        {form.fields('kind classes component filing')}
        <Entry
          type="date"
          optional
          label="From (optional)"
          value={from}
          onChange={(it) => change({ ...alsoSets, from: it, all: 'true' })}
        />
        {form.fields('to')}
        <KnowledgeFields />
        <MoreFields summary="Add what each change is worth, or more choices" isSet={form.isRestSet()}>
          {[form.fields('determinants'), form.rest()]}
        </MoreFields>
      </Toolbar>
      <Answered asked={asked} remedy={everything}>
        {(answer) => {
          const { changes, next } = answer as typeof answer & { next?: number };
          const about = [describeFilters(place, from), (isBare || changes.length === 0) && ['. ', everything]];
          const title = `${next ? 'More than ' : ''}${counted(changes.length, 'change')}`;
          return [
            changes.length > 0 ? (
              <Subject title={title}>{about}</Subject>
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
  return (
    <Answered asked={useAnswer(usePlace().api.ask('filings'))} steady>
      {({ filings }) => <FilteredChanges filings={filings} />}
    </Answered>
  );
}
