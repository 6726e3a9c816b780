import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Filing } from '../../../../events/filings/filing';
import type { Draft } from '../answers';
import { BookApi } from '../api';
import { contentKey, readable } from '../files';
import type { Update } from '../kept';
import { Toolbar } from '../parts/controls';
import { Dialog } from '../parts/dialog';
import { DropZone } from '../parts/drop-zone';
import { Button, Entry } from '../parts/fields';
import { hide, MoreFields, type Typed, useForm } from '../parts/form';
import { Alert, Subject } from '../parts/layout';
import { Answered } from '../parts/states';
import { useDryRun } from '../parts/write';
import { usePlace } from '../place';
import { useStored } from '../stored';
import { useAnswer } from '../use-answer';
import { Drafted } from './record/drafted';
import { Changed, RecordFilings } from './record/record-filings';
import { Unread } from './record/source';

interface Work {
  readonly files: readonly File[];
  /** Where it is not the book of the address. */
  readonly book?: string;
  readonly settings: Typed;
  /** From the first mend on, the file is not read again, so that no mend is lost. */
  readonly mended?: { readonly draft: Draft; readonly filings: readonly Filing[] };
}

interface WorkProps extends Work {
  readonly file: File;
  readonly update: Update<Work>;
}

const NO_WORK: Work = { files: [], book: undefined, settings: {}, mended: undefined };
const FIRST_BOOK = 'my-utility';

function useBook(book: string | undefined): BookApi {
  const { api } = usePlace();
  return new BookApi(book ?? (api.book || FIRST_BOOK), {}, api.seen);
}

function FilingFiles({ book, files, update }: WorkProps): VNode {
  const api = useBook(book);
  return (
    <>
      <Subject title={files.length > 1 ? 'Filing files' : 'A filing file'}>for the book {api.book}</Subject>
      <RecordFilings dryRun={useDryRun(api, 'record', { files })} onDone={() => update(NO_WORK)} />
    </>
  );
}

function Drafting({ file, book, settings, mended, update }: WorkProps): VNode {
  const api = useBook(mended?.draft.book ?? book);
  const form = useForm('draft', hide('file name'), [settings, (next) => update({ settings: next })]);
  const asked = useAnswer(!mended && api.ask('draft', { ...form.values, file, name: file.name }));
  const draft = mended?.draft ?? asked.answer;
  const filings = mended?.filings ?? draft?.filings.flatMap(({ data }) => data ?? []) ?? [];
  const isWanted = asked.problem !== undefined || draft?.problems.some(({ field }) => field) === true;
  const rename = (typed: string): void => update({ book: typed.toLowerCase().replace(/\s+/g, '-') || undefined });
  const show = (it: Draft): VNode => {
    if (filings.length > 0 && filings.length === it.filings.length)
      return (
        <Drafted
          {...{ api, file, filings }}
          draft={it}
          onChange={(next) => update({ mended: next })}
          onDone={() => update(NO_WORK)}
        />
      );
    const isKnown = it.filings.length === 0 && it.onRecord.length + it.corrections.length > 0;
    const [title, about] = isKnown
      ? ['Nothing is new', 'Every date of this file is on record']
      : ['No draft yet', 'This must be settled first'];
    return <>{[<Subject title={title}>{about}</Subject>, <Unread problems={it.problems} />]}</>;
  };
  return (
    <>
      {mended ? (
        <p>
          You have changed the draft.{' '}
          <Button
            look="link"
            text="Undo your changes and read the file again"
            onClick={() => update({ mended: undefined })}
          />
        </p>
      ) : (
        <Toolbar>
          <Entry
            wide
            label="Book"
            value={api.book}
            hint="One utility's tariff. A new name starts a new book."
            onChange={rename}
          />
          <MoreFields summary="What the file leaves unsaid" isSet={isWanted || form.isRestSet()}>
            {form.rest(asked.problem)}
          </MoreFields>
        </Toolbar>
      )}
      <Answered asked={{ ...asked, answer: draft }} labels={form.labels}>
        {(it) => [
          it.corrections.length > 0 && <Changed api={api} corrections={it.corrections} name={file.name} />,
          show(it),
        ]}
      </Answered>
    </>
  );
}

/** Filing files need no draft. A write's address names the book, so that much is looked up here. */
async function identify(file: File): Promise<{ book?: string; isFiling: boolean }> {
  const text = /\.(ya?ml|json)$/i.test(file.name) && (await (await readable(file)).text());
  if (text === false) return { isFiling: false };
  const book = /(?:^|[{,])\s*["']?book["']?\s*:\s*["']?([a-z0-9-]+)/m.exec(text)?.[1];
  // A URDB file is JSON too.
  return { book, isFiling: book !== undefined || !/"(?:energyratestructure|fixedcharge\w+)"/.test(text) };
}

function Dropped(props: WorkProps): VNode {
  return (
    <Answered asked={useAnswer({ key: '', send: () => Promise.all(props.files.map(identify)) })} steady>
      {(kinds) => {
        if (kinds.every(({ isFiling }) => isFiling)) return <FilingFiles {...props} book={kinds[0]?.book} />;
        if (kinds.length === 1) return <Drafting {...props} />;
        return <Alert>Drop one sheet or table at a time. Only filing files can be added together.</Alert>;
      }}
    </Answered>
  );
}

export default function AddView(): VNode {
  const [work, update] = useStored('add', NO_WORK);
  // Files that would take the place of a mended draft, until that is confirmed.
  const [waiting, setWaiting] = useState<readonly File[]>();
  const keep = (): void => setWaiting(undefined);
  const take = (files: readonly File[]): void => {
    keep();
    update({ ...NO_WORK, files });
  };
  const [file] = work.files;
  return (
    <div class="stack">
      <DropZone
        several
        label="Sheet, rate table or history"
        invitation="Drop a tariff sheet, a rate table or a rate history"
        chosen={work.files}
        onFiles={work.mended ? setWaiting : take}
      >
        A PDF, text, CSV, Excel or URDB file becomes a draft for you to check. Filing files are taken as they are.
      </DropZone>
      {waiting && (
        <Dialog title={`Give up your changes to ${file?.name ?? 'the draft'}?`} onClose={keep}>
          <p>They are not recorded, and do not carry over to another file.</p>
          <div class="actions">
            <Button text="Keep them" onClick={keep} />
            <Button look="primary" text="Give them up" onClick={() => take(waiting)} />
          </div>
        </Dialog>
      )}
      {file && <Dropped key={contentKey(work.files)} {...{ ...work, file, update }} />}
    </div>
  );
}
