import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { reviewReport } from '../../../features/review/report';
import type { Review } from '../answers';
import { keyOf } from '../files';
import { type Update, useKept } from '../kept';
import { DropZone } from '../parts/drop-zone';
import { BlocksView } from '../parts/report';
import { Answered, EstimateLink } from '../parts/states';
import { usePlace } from '../place';
import { change } from '../route';
import { useAnswer } from '../use-answer';
import { AccountForm } from './review/account-form';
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

const NO_WORK: Work = { reading: AS_FOUND, isConfirmed: false, showsAll: false };

function Reviewing({ file, work, update }: { file: File; work: Work; update: Update<Work> }): VNode {
  const { api, route } = usePlace();
  const { reading, isConfirmed } = work;
  const onChange = (changes: Partial<Reading>): void => update({ reading: { ...reading, ...changes }, showsAll });
  const { form, body, params } = useReading(file, reading, onChange);
  const asked = useAnswer(api.post('review', body, { ...params, labels: 'true' }));
  const { answer, problem } = asked;
  // A change that is refused must leave the lists with which to take it back.
  const understood = useRef<Review | undefined>(undefined);
  understood.current = answer ?? understood.current;
  const wasUnread = useRef(false);
  wasUnread.current ||= problem !== undefined && !understood.current;
  const top = useAnswer(
    wasUnread.current ? api.knowing().post('columns', file, { sheet: reading.settings.sheet }) : undefined,
  );
  const doubts = (answer?.accounts ?? []).flatMap(({ unjudged }) => unjudged);
  const hasDoubts = doubts.some(({ code, reason }) => code !== 'stale' && /“(?!Columns|Class|An account)/.test(reason));
  const isRefusedAsStale = !route.get('allowStale') && doubts.some(({ code }) => code === 'stale');
  const blocks = answer ? reviewReport(answer, route.get('account')).blocks : [];
  // The form keeps its place between the report's two parts, so that it keeps the focus while an answer is refused.
  const formAt = blocks.findIndex(({ type }) => type === 'slot');
  const showsAll = work.showsAll || problem !== undefined || hasDoubts || Object.values(api.knowledge).some(Boolean);
  const terms = (account: Review['accounts'][number]): VNode | false =>
    account.account !== null && (
      <AccountForm
        account={account}
        terms={reading.accountTerms[account.name] ?? {}}
        onChange={(own) => onChange({ accountTerms: { ...reading.accountTerms, [account.name]: own } })}
      />
    );
  return (
    <>
      <Answered asked={asked} labels={{ ...form.labels, classMap: 'Classes' }}>
        {() => <BlocksView blocks={blocks.slice(0, formAt)} />}
      </Answered>
      {problem && Object.keys(reading.accountTerms).length > 0 && (
        <button type="button" onClick={() => onChange({ accountTerms: {} })}>
          Clear the accounts' own terms
        </button>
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
            {answer && answer.notes.length > 0 && (
              <ul class="notes">
                {answer.notes.map((note) => (
                  <li key={note}>{note}</li>
                ))}
              </ul>
            )}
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
            <BlocksView
              blocks={blocks.slice(formAt)}
              slots={{ terms, downloads: !asked.busy && <Downloads {...{ review, body, params, name: file.name }} /> }}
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
      {file && <Reviewing key={keyOf([file])} {...{ file, work, update }} />}
    </>
  );
}
