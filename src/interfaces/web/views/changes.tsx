import type { VNode } from 'preact';
import { KINDS } from '../../../../events/filings/kinds';
import type { FilingSummary } from '../answers';
import { Cautions, Notes } from '../parts/assurance';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Download } from '../parts/download';
import { Choice, Entry, FileField } from '../parts/fields';
import { Card, Subject } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { componentName, type Place, usePlace } from '../place';
import { change, cleared, OF_THE_CLASS, type Params, usePinned } from '../route';
import { Shared } from '../shared';
import { useAnswer } from '../use-answer';
import { className, compareNames, counted, date, kindName } from '../words';
import { ChangeList, Totals } from './changes/list';

const FILTERS = ['kind', 'component', 'filing', 'docket', 'from', 'to'];
const MOST_SHOWN = 1000;
/** A longer book opens on its latest filings. */
const FILINGS_AT_FIRST = 12;

const volumes = new Shared<File | undefined>(undefined);

function Filters({ filings }: { filings: readonly FilingSummary[] }): VNode {
  const place = usePlace();
  const { route, classes, components } = place;
  const set = (changes: Params): void => change({ ...changes, ...cleared(['page', 'after']) });
  const filter = (label: string, name: string, every: string, choices: (readonly [string, string])[]): VNode => (
    <Choice
      {...{ label, name, value: route.all(name).join(',') }}
      choices={[['', every], ...choices]}
      onChange={(value) =>
        set({ ...(name === 'class' && cleared(OF_THE_CLASS.filter((it) => it !== 'component'))), [name]: value })
      }
    />
  );
  const named = components.map(({ component }) => [component, componentName(place, component)] as const);
  const day = (label: string, name: string): VNode => (
    <Entry
      type="date"
      optional
      {...{ label, name, value: route.get(name) }}
      onChange={(value) => set({ [name]: value })}
    />
  );
  return (
    <Toolbar even>
      {filter(
        'Kind',
        'kind',
        'Any kind',
        KINDS.map((kind) => [kind, kindName(kind)]),
      )}
      {filter(
        'Class',
        'class',
        'Any class',
        classes.map((each) => [each.class, className(each)]),
      )}
      {filter(
        'Component',
        'component',
        'Any component',
        named.sort((a, b) => compareNames(a[1], b[1])),
      )}
      {filter(
        'Filing',
        'filing',
        'Any filing',
        filings.toReversed().map(({ filing, title }) => [filing, `${filing} · ${title}`]),
      )}
      {day('From (optional)', 'from')}
      {day('To (optional)', 'to')}
      <KnowledgeFields />
      <details class="more" open={volumes.use() ? true : undefined}>
        <summary>Add what each change is worth</summary>
        <FileField
          label="Volumes"
          hint="A table of each class's customers and usage in a year, as CSV or Excel. It takes the place of any posted volumes."
          chosen={volumes}
        />
      </details>
    </Toolbar>
  );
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
  const determinants = volumes.use();
  const isBare = !['all', ...FILTERS].some((name) => route.get(name));
  const effective = filings.map((each) => each.effective).sort();
  const from = isBare && effective.length > 2 * FILINGS_AT_FIRST ? effective.at(-FILINGS_AT_FIRST) : route.get('from');
  // Once the reader has seen the latest, clearing the date asks for all.
  usePinned(route, isBare && from ? { from, all: 'true' } : {});
  const question = { ...route.pick(FILTERS), from };
  const fields = { ...question, to: route.get('to'), classes: route.all('class'), determinants };
  const query = { ...question, ...route.pick(['class']) };
  const part = { limit: MOST_SHOWN, after: route.get('after') };
  const asked = useAnswer(
    determinants ? api.post('changes', { ...fields, ...part }) : api.get('changes', { ...query, ...part }),
  );
  const everything = route.to('changes', { class: undefined, all: 'true' });
  return (
    <>
      <Filters filings={filings} />
      <Answered
        asked={asked}
        remedy={
          <a href={everything} onClick={() => volumes.set(undefined)}>
            Show every change
          </a>
        }
      >
        {(answer) => {
          const { changes, totals, warnings, book } = answer;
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
          return (
            <>
              <Subject title={`${next ? 'More than ' : ''}${counted(skipped + changes.length, 'change')}`}>
                {scopeOf(place)}
              </Subject>
              <Cautions warnings={warnings} />
              {totals && totals.length > 0 && <Totals totals={totals} isPosted={!determinants} />}
              <Card title="Change by change" note={`oldest first${skipped > 0 ? `, after the first ${skipped}` : ''}`}>
                <ChangeList changes={changes} isPriced={totals !== null} />
                {next && (
                  <p>
                    <a href={route.with({ after: next, page: undefined })}>Show the changes after these {MOST_SHOWN}</a>
                  </p>
                )}
                <div class="actions">
                  {Object.entries({ csv: 'Download as CSV', xlsx: 'Download for Excel' }).map(([format, text]) => (
                    <Download
                      key={format}
                      name={`${book}-changes.${format}`}
                      file={api.file('changes', { ...fields, format })}
                    >
                      {text}
                    </Download>
                  ))}
                </div>
              </Card>
              <Notes warnings={warnings} />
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
