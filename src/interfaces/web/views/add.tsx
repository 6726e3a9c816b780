import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Draft } from '../answers';
import { contentKey, readable } from '../files';
import { Answered, useAnswer } from '../parts/answer';
import { Field, MoreFields, Toolbar } from '../parts/fields';
import { DropZone } from '../parts/file-fields';
import { Form, hide } from '../parts/form';
import { Alert, Button, Dialog, Subject } from '../parts/layout';
import { useDryRun } from '../parts/write';
import { route } from '../route';
import { useRequest } from '../use-request';
import { adding, Changed, NO_WORK, RecordFilings } from './record/adding';
import { Drafted } from './record/drafted';
import { Unread } from './record/source';

const usualBook = (): string => route.get('book') ?? 'my-utility';

function FilingFiles({ book = usualBook(), files }: { book?: string; files: readonly File[] }): VNode {
  return (
    <>
      <Subject title={files.length > 1 ? 'Filing files' : 'A filing file'}>for the book {book}</Subject>
      <RecordFilings dryRun={useDryRun('record', { book, files })} />
    </>
  );
}

function noDraft({ filings, onRecord, corrections, problems }: Draft): VNode[] {
  const isKnown = filings.length === 0 && onRecord.length + corrections.length > 0;
  const [title, about] = isKnown
    ? ['Nothing is new', 'Every date of this file is on record']
    : ['No draft yet', 'This must be settled first'];
  return [<Subject title={title}>{about}</Subject>, <Unread problems={problems} />];
}

function Drafting({ file }: { file: File }): VNode {
  const [{ settings, mended, book: named = usualBook() }, update] = adding();
  const book = mended?.draft.book ?? named;
  const form = new Form('draft', hide('file name'), [settings, (it) => update({ settings: { ...settings, ...it } })]);
  const asked = useAnswer('draft', !mended && { ...form.values, book, file, name: file.name });
  form.problem = asked.problem;
  const draft = mended?.draft ?? asked.answer;
  const filings = mended?.filings ?? draft?.filings.flatMap(({ data }) => data ?? []) ?? [];
  const isDrafted = filings.length > 0 && filings.length === draft?.filings.length;
  const isWanted = asked.problem !== undefined || draft?.problems.some(({ field }) => field) === true;
  const rename = (typed: string): void => update({ book: typed.toLowerCase().replace(/\s+/g, '-') || undefined });
  const undo = (): void => update({ mended: undefined });
  const hint = "One utility's tariff. A new name starts a new book.";
  return (
    <>
      {mended ? (
        <p>
          You have changed the draft.{' '}
          <Button look="link" text="Undo your changes and read the file again" onClick={undo} />
        </p>
      ) : (
        <Toolbar>
          <Field wide label="Book" value={book} hint={hint} onChange={rename} />
          <MoreFields summary="What the file leaves unsaid" isSet={isWanted || form.isRestSet()}>
            {form.rest()}
          </MoreFields>
        </Toolbar>
      )}
      <Answered asked={{ ...asked, answer: draft }} labels={form.labels}>
        {(it) => [
          it.corrections.length > 0 && <Changed draft={it} name={file.name} />,
          isDrafted ? <Drafted draft={it} {...{ file, filings }} /> : noDraft(it),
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

function Dropped({ files }: { files: readonly File[] }): VNode {
  return (
    <Answered asked={useRequest({ key: '', send: () => Promise.all(files.map(identify)) })} steady>
      {(kinds) => {
        if (kinds.every(({ isFiling }) => isFiling)) return <FilingFiles files={files} book={kinds[0]?.book} />;
        if (kinds.length === 1) return <Drafting file={files[0] as File} />;
        return <Alert>Drop one sheet or table at a time. Only filing files can be added together.</Alert>;
      }}
    </Answered>
  );
}

export default function AddView(): VNode {
  const [{ files, mended }, update] = adding();
  // Files that would take the place of a mended draft, until that is confirmed.
  const [waiting, setWaiting] = useState<readonly File[]>();
  const keep = (): void => setWaiting(undefined);
  const take = (dropped: readonly File[]): void => {
    keep();
    update({ ...NO_WORK, files: dropped });
  };
  const title = 'Drop a tariff sheet, a rate table or a rate history';
  return (
    <div class="stack">
      <DropZone
        multiple
        label="Sheet, rate table or history"
        title={title}
        chosen={files}
        onFiles={mended ? setWaiting : take}
      >
        A PDF, text, CSV, Excel or URDB file becomes a draft for you to check. Filing files are taken as they are.
      </DropZone>
      {waiting && (
        <Dialog title={`Give up your changes to ${files[0]?.name ?? 'the draft'}?`} onClose={keep}>
          <p>They are not recorded, and do not carry over to another file.</p>
          <div class="actions">
            <Button text="Keep them" onClick={keep} />
            <Button look="primary" text="Give them up" onClick={() => take(waiting)} />
          </div>
        </Dialog>
      )}
      {files.length > 0 && <Dropped key={contentKey(files)} files={files} />}
    </div>
  );
}
