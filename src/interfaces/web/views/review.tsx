import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { reviewReport } from '../../../features/review/report';
import type { Review } from '../answers';
import { contentKey } from '../files';
import { type Update, useKept } from '../kept';
import { OptionFields, Toolbar } from '../parts/controls';
import { DropZone } from '../parts/drop-zone';
import { Button, Choice, Entry } from '../parts/fields';
import { NoteList } from '../parts/layout';
import { ReportView } from '../parts/report';
import { Answered, EstimateLink } from '../parts/states';
import { classChoices, usePlace } from '../place';
import { change } from '../route';
import { useAnswer } from '../use-answer';
import { Downloads } from './review/downloads';
import { AS_FOUND, type Reading, useReading } from './review/reading';
import { ReadingForm } from './review/reading-form';

interface Work {
  readonly file?: File;
  readonly reading: Reading;
  readonly isConfirmed: boolean;
  /** Once the rarer settings are shown they stay, so that none is in force unseen. */
  readonly showsAll: boolean;
}

/** Has the server's advice name the inputs as this form does. */
const IN_LABELS = { labels: 'true' };

const AS_SHOWN = 'As its bills show';
const NO_WORK: Work = { reading: AS_FOUND, isConfirmed: false, showsAll: false };

function Reviewing({ file, work, update }: { file: File; work: Work; update: Update<Work> }): VNode {
  const place = usePlace();
  const { api, route } = place;
  const { reading, isConfirmed } = work;
  const onChange = (changes: Partial<Reading>): void => update({ reading: { ...reading, ...changes }, showsAll });
  const form = useReading(file, reading, onChange);
  const asked = useAnswer(api.ask('review', { ...form.values, ...IN_LABELS }));
  const { answer, problem } = asked;
  // A change that is refused must leave the lists with which to take it back.
  const understood = useRef<Review | undefined>(undefined);
  understood.current = answer ?? understood.current;
  const wasUnread = useRef(false);
  wasUnread.current ||= problem !== undefined && !understood.current;
  const top = useAnswer(wasUnread.current && api.knowing().ask('columns', { file, sheet: reading.settings.sheet }));
  const doubts = (answer?.accounts ?? []).flatMap(({ unjudged }) => unjudged);
  const hasDoubts = doubts.some(({ code, reason }) => code !== 'stale' && /“(?!Columns|Class|An account)/.test(reason));
  const isRefusedAsStale = !route.get('allowStale') && doubts.some(({ code }) => code === 'stale');
  const blocks = answer ? reviewReport(answer, route.get('account')).blocks : [];
  // The form keeps its place between the report's two parts, so that it keeps the focus while an answer is refused.
  const formAt = blocks.findIndex(({ type }) => type === 'slot');
  const showsAll = work.showsAll || problem !== undefined || hasDoubts || Object.values(api.knowledge).some(Boolean);
  const terms = ({ account, name, class: code }: Review['accounts'][number]): VNode | false => {
    const own = reading.accountTerms[name] ?? {};
    const set = (next: typeof own): void => onChange({ accountTerms: { ...reading.accountTerms, [name]: next } });
    const choices = [['', AS_SHOWN] as const, ...classChoices(place)];
    return (
      account !== null && (
        <Toolbar>
          <Choice
            wide
            label="This account's class"
            value={own.class}
            choices={choices}
            onChange={(it) => set({ class: it, tax: own.tax })}
          />
          <OptionFields
            code={code}
            chosen={own}
            unsaid={AS_SHOWN}
            onChange={(option, it) => set({ ...own, [option]: it })}
          />
          <Entry type="figure" label="Its tax percent" value={own.tax} onChange={(tax) => set({ ...own, tax })} />
        </Toolbar>
      )
    );
  };
  return (
    <>
      <Answered asked={asked} labels={{ ...form.labels, classMap: 'Classes' }}>
        {() => <ReportView blocks={blocks.slice(0, formAt)} />}
      </Answered>
      {problem && Object.keys(reading.accountTerms).length > 0 && (
        <Button text="Clear the accounts' own terms" onClick={() => onChange({ accountTerms: {} })} />
      )}
      {isRefusedAsStale && <EstimateLink />}
      {(understood.current ?? problem ?? work.showsAll) && (
        <details
          class="card reading"
          aria-busy={top.busy}
          open={!isConfirmed || problem !== undefined}
          onToggle={({ currentTarget }) => update({ isConfirmed: !currentTarget.open })}
        >
          <summary>How the file was read</summary>
          <div class="stack">
            <NoteList notes={answer?.notes.map((note) => ['', note]) ?? []} />
            <ReadingForm
              {...{ form, reading, showsAll, onChange, understood: understood.current, top: top.answer }}
              lacksWeather={doubts.some(({ code }) => code === 'weather-not-applied')}
              onShowAll={() => update({ showsAll: true })}
              onConfirm={answer && (() => update({ isConfirmed: true }))}
            />
          </div>
        </details>
      )}
      {answer && (
        <Answered asked={asked}>
          {(review) => (
            <ReportView
              blocks={blocks.slice(formAt)}
              slots={{ terms, downloads: !asked.busy && <Downloads review={review} fields={form.values} /> }}
            />
          )}
        </Answered>
      )}
    </>
  );
}

export default function ReviewView(): VNode {
  const [work, update] = useKept(`review ${usePlace().api.book}`, NO_WORK);
  const { file } = work;
  const take = ([dropped]: File[]): void => {
    update({ ...NO_WORK, file: dropped });
    change({ account: undefined, page: undefined }, true);
  };
  return (
    <>
      <DropZone label="File of bills" invitation="Drop a file of bills here" chosen={[file]} onFiles={take}>
        A utility's download, a Green Button file, or a CSV or Excel table of dates, usage and amounts. The server keeps
        nothing.
      </DropZone>
      {file && <Reviewing key={contentKey([file])} {...{ file, work, update }} />}
    </>
  );
}
