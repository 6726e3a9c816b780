import type { VNode } from 'preact';
import { KINDS } from '../../../../events/filings/kinds';
import { changesReport } from '../../../features/changes/report';
import type { FilingSummary } from '../answers';
import { Notes } from '../parts/assurance';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Downloads } from '../parts/download';
import { type DeclaredForm, type InputSetting, useForm } from '../parts/form';
import { Subject } from '../parts/layout';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { componentName, type Place, usePlace } from '../place';
import { cleared, OF_THE_CLASS, usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { className, compareNames, counted, date, kindName } from '../words';

const FILTERS = ['kind', 'component', 'filing', 'docket', 'from', 'to'];
const MOST_SHOWN = 1000;
/** A longer book opens on its latest filings. */
const FILINGS_AT_FIRST = 12;

function useFilters(filings: readonly FilingSummary[]): DeclaredForm<'changes'> {
  const place = usePlace();
  const alsoSets = cleared(['page', 'after']);
  const filter = (every: string, choices: (readonly [string, string])[]): InputSetting => ({
    alsoSets,
    choices: [['', every], ...choices],
  });
  const components = place.components.map(({ component }) => [component, componentName(place, component)] as const);
  return useForm('changes', {
    kind: filter(
      'Any kind',
      KINDS.map((kind) => [kind, kindName(kind)]),
    ),
    classes: {
      ...filter(
        'Any class',
        place.classes.map((each) => [each.class, className(each)]),
      ),
      param: 'class',
      alsoSets: { ...alsoSets, ...cleared(OF_THE_CLASS.filter((it) => it !== 'component')) },
    },
    component: filter(
      'Any component',
      components.sort((a, b) => compareNames(a[1], b[1])),
    ),
    filing: filter(
      'Any filing',
      filings.toReversed().map(({ filing, title }) => [filing, `${filing} · ${title}`]),
    ),
    from: { alsoSets },
    to: { alsoSets },
    determinants: { param: 'volumes' },
    options: { hidden: true },
  });
}

function scopeOf(place: Place): string {
  const { route } = place;
  const [from, to] = [route.get('from'), route.get('to')];
  return [
    ...route.all('kind').map(kindName),
    route.get('class') ? `class ${route.all('class').join(', ')}` : 'every class',
    ...route.all('component').map((id) => componentName(place, id)),
    ...['filing', 'docket'].flatMap((name) => route.all(name).map((each) => `${name} ${each}`)),
    from && `from ${date(from)}`,
    to && `to ${date(to)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function FilteredChanges({ filings }: { filings: readonly FilingSummary[] }): VNode {
  const place = usePlace();
  const { route, api } = place;
  const form = useFilters(filings);
  const determinants = form.file('determinants');
  const isBare = !['all', ...FILTERS].some((name) => route.get(name));
  const effective = filings.map((each) => each.effective).sort();
  const from = isBare && effective.length > 2 * FILINGS_AT_FIRST ? effective.at(-FILINGS_AT_FIRST) : route.get('from');
  // Once the reader has seen the latest, clearing the date asks for all.
  usePinned(route, isBare && from ? { from, all: 'true' } : {});
  const fields = { ...form.values, from };
  const query = { ...route.pick([...FILTERS, 'class', 'strict']), from };
  const part = { limit: MOST_SHOWN, after: route.get('after') };
  const asked = useAnswer(
    determinants ? api.post('changes', { ...fields, ...part }) : api.get('changes', { ...query, ...part }),
  );
  const everything = route.to('changes', { class: undefined, all: 'true' });
  return (
    <>
      <Toolbar even>
        {form.fields('kind classes component filing from to')}
        <KnowledgeFields />
        <details class="more" open={form.isRestSet() || undefined}>
          <summary>Add what each change is worth, or more choices</summary>
          <div class="fields">
            {form.fields('determinants')}
            {form.rest()}
          </div>
        </details>
      </Toolbar>
      <Answered
        asked={asked}
        remedy={
          <a href={everything} onClick={() => form.setFile('determinants', undefined)}>
            Show every change
          </a>
        }
      >
        {(answer) => {
          const { changes, warnings, book } = answer;
          const { next } = answer as { next?: number };
          const skipped = Number(part.after ?? 0);
          if (changes.length === 0) {
            return (
              <>
                <Empty title="No changes">
                  None is on record for {scopeOf(place)}. <a href={everything}>Show every change</a>
                </Empty>
                <Notes warnings={warnings} />
              </>
            );
          }
          const more = (
            <div class="actions">
              <Downloads name={`${book}-changes`} file={(format) => api.file('changes', { ...fields, format })} />
              {next && (
                <a href={route.with({ after: next, page: undefined })}>Show the changes after these {MOST_SHOWN}</a>
              )}
            </div>
          );
          return (
            <>
              <Subject title={`${next ? 'More than ' : ''}${counted(skipped + changes.length, 'change')}`}>
                {scopeOf(place)}
                {skipped > 0 && `, after the first ${skipped}`}
              </Subject>
              <ReportView report={changesReport(answer)} slots={{ more }} />
            </>
          );
        }}
      </Answered>
    </>
  );
}

export default function ChangesView(): VNode {
  return (
    <Answered asked={useAnswer(usePlace().api.get('filings'))} steady>
      {({ filings }) => <FilteredChanges filings={filings} />}
    </Answered>
  );
}
