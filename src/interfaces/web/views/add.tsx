import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Filing } from '../../../../events/filings/filing';
import type { Answers } from '../../../features/operations';
import type { Draft } from '../answers';
import { BookApi } from '../api';
import { checkReadable, keyOf } from '../files';
import { type Typed, type Update, useKept } from '../kept';
import { Toolbar } from '../parts/controls';
import { Dialog } from '../parts/dialog';
import { DropZone } from '../parts/drop-zone';
import { Recorded } from '../parts/dry-run';
import { Entry } from '../parts/fields';
import { MoreFields, useForm } from '../parts/form';
import { Subject } from '../parts/layout';
import { Answered } from '../parts/states';
import { usePlace } from '../place';
import { go, queryOf } from '../route';
import { useStored } from '../stored';
import { useAnswer } from '../use-answer';
import { Changed } from './record/changed';
import { Drafted } from './record/drafted';
import { filingsName, RecordFilings, useRecording } from './record/record-filings';
import { Unread } from './record/unread';

interface Work {
  readonly files: readonly File[];
  /** Where it is not the book of the address. */
  readonly book?: string;
  readonly settings: Typed;
  /** From the first mend on, the file is not read again, so that no mend is lost. */
  readonly mended?: { readonly draft: Draft; readonly filings: readonly Filing[] };
}

interface WorkProps {
  readonly work: Work;
  readonly update: Update<Work>;
  readonly onDone: (answer: Answers['record']) => void;
}

const NO_WORK: Work = { files: [], book: undefined, settings: {}, mended: undefined };
const FIRST_BOOK = 'my-utility';

const isFilingFile = ({ name }: File): boolean => /\.(ya?ml|json)$/i.test(name);

function useBook(book: string | undefined): BookApi {
  const { api } = usePlace();
  return new BookApi(book ?? (api.book || FIRST_BOOK), {}, api.seen);
}

function Ready({ book, work, onDone }: WorkProps & { book: string | undefined }): VNode {
  const api = useBook(book);
  return (
    <>
      <Subject title={work.files.length > 1 ? 'Filing files' : 'A filing file'}>for the book {api.book}</Subject>
      <RecordFilings recording={useRecording(api, work.files)} onDone={onDone} />
    </>
  );
}

/** Filing files need no draft. A write's address names the book, so that much is looked up here. */
function FilingFiles(props: WorkProps & { first: File }): VNode {
  const { first } = props;
  const send = async (): Promise<{ book: string | undefined; isUrdb: boolean }> => {
    await checkReadable(first);
    const text = await first.text();
    const book = /(?:^|[{,])\s*["']?book["']?\s*:\s*["']?([a-z0-9-]+)/m.exec(text)?.[1];
    return { book, isUrdb: book === undefined && /"(?:energyratestructure|fixedcharge\w+)"/.test(text) };
  };
  return (
    <Answered asked={useAnswer({ key: keyOf([first]), send })}>
      {({ book, isUrdb }) => (isUrdb ? <Drafting {...props} /> : <Ready {...props} book={book} />)}
    </Answered>
  );
}

function Drafting({ work, update, onDone, first: file }: WorkProps & { first: File }): VNode {
  const { settings, mended } = work;
  const api = useBook(mended?.draft.book ?? work.book);
  const store = { values: settings, set: (it: Typed) => update({ settings: it }) };
  const form = useForm('draft', { file: { own: true }, name: { own: true } }, store);
  const asked = useAnswer(mended ? undefined : api.post('draft', file, { ...(form.values as Typed), name: file.name }));
  const draft = mended?.draft ?? asked.answer;
  const filings = mended?.filings ?? draft?.filings.flatMap(({ data }) => data ?? []) ?? [];
  const isWhole = filings.length > 0 && filings.length === draft?.filings.length;
  const isWanted = asked.problem !== undefined || draft?.problems.some(({ field }) => field) === true;
  return (
    <>
      {mended ? (
        <p>
          You have changed the draft.{' '}
          <button type="button" class="link" onClick={() => update({ mended: undefined })}>
            Undo your changes and read the file again
          </button>
        </p>
      ) : (
        <div class="settings">
          <Toolbar>
            <Entry
              wide
              type="text"
              label="Book"
              name="book"
              value={api.book}
              hint="One utility's tariff. A new name starts a new book."
              onChange={(book) => update({ book: book.toLowerCase().replace(/\s+/g, '-') || undefined })}
            />
          </Toolbar>
          <MoreFields summary="What the file leaves unsaid" isSet={isWanted || form.isRestSet()}>
            <Toolbar>{form.rest(asked.problem)}</Toolbar>
          </MoreFields>
        </div>
      )}
      <Answered asked={{ ...asked, answer: draft }} labels={form.labels}>
        {(drafted) => (
          <>
            {drafted.corrections.length > 0 && <Changed api={api} corrections={drafted.corrections} name={file.name} />}
            {isWhole ? (
              <Drafted {...{ api, file, filings, onDone }} draft={drafted} onChange={(it) => update({ mended: it })} />
            ) : (
              <>
                {drafted.filings.length === 0 && drafted.onRecord.length + drafted.corrections.length > 0 ? (
                  <Subject title="Nothing is new">Every date of this file is on record</Subject>
                ) : (
                  <Subject title="No draft yet">This must be settled first</Subject>
                )}
                <Unread problems={drafted.problems} />
              </>
            )}
          </>
        )}
      </Answered>
    </>
  );
}

function Done({ book, filings, position }: Answers['record']): VNode {
  const [only] = filings.length === 1 ? filings : [];
  return (
    <Recorded title={`Recorded ${filingsName(filings)}`}>
      <span>
        The book {book} is at position {position}.
      </span>
      <a href={`filings${queryOf({ book, filing: only?.filing })}`}>See the {only ? 'filing' : 'filings'}</a>
      <a href={`rates${queryOf({ book })}`}>See the rates</a>
    </Recorded>
  );
}

export default function AddView(): VNode {
  const [work, update] = useStored('add', NO_WORK);
  const [{ done }, setDone] = useKept<{ done?: Answers['record'] }>('added', {});
  // Files that would take the place of a mended draft, until that is confirmed.
  const [waiting, setWaiting] = useState<readonly File[]>();
  const take = (dropped: readonly File[]): void => {
    setWaiting(undefined);
    setDone({ done: undefined });
    update({ ...NO_WORK, files: dropped });
  };
  const { files } = work;
  const [first] = files;
  const onDone = (answer: Answers['record']): void => {
    update(NO_WORK);
    setDone({ done: answer });
    go(`add${queryOf({ book: answer.book })}`, true);
  };
  const props = first && { key: keyOf(files), work, update, onDone, first };
  return (
    <>
      {done && <Done {...done} />}
      <DropZone
        several
        label="Sheet, rate table or history"
        invitation="Drop a tariff sheet, a rate table or a rate history"
        chosen={files}
        onFiles={work.mended ? setWaiting : take}
      >
        A PDF, text, CSV, Excel or URDB file becomes a draft for you to check. Filing files are taken as they are.
      </DropZone>
      {waiting && (
        <Dialog title={`Give up your changes to ${first?.name ?? 'the draft'}?`} onClose={() => setWaiting(undefined)}>
          <p>They are not recorded, and do not carry over to another file.</p>
          <div class="actions">
            <button type="button" onClick={() => setWaiting(undefined)}>
              Keep them
            </button>
            <button type="button" class="primary" onClick={() => take(waiting)}>
              Give them up
            </button>
          </div>
        </Dialog>
      )}
      {props &&
        (files.every(isFilingFile) ? (
          <FilingFiles {...props} />
        ) : files.length === 1 ? (
          <Drafting {...props} />
        ) : (
          <p class="fault" role="alert">
            Drop one sheet or table at a time. Only filing files can be added together.
          </p>
        ))}
    </>
  );
}
