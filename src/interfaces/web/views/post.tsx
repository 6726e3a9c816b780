import type { VNode } from 'preact';
import { postReport } from '../../../features/accounts/post-report';
import { today } from '../book';
import { Toolbar } from '../parts/fields';
import { DropZone } from '../parts/file-fields';
import { Form, hide, type Typed } from '../parts/form';
import { useDryRun, Write } from '../parts/write';
import { counted, date, usageUnit } from '../words';
import { kept } from '../work';

const INVITATION = 'Drop tables of billed volumes or of entries to accounts';

export default function PostView(): VNode {
  const [{ files, typed }, update] = kept<{ files: File[]; typed: Typed }>('post', { files: [], typed: {} });
  const start = (dropped: File[] = []): void => update({ files: dropped, typed: {} });
  const settings = { ...hide('files'), date: { usual: today() }, restate: { wide: true } };
  const form = new Form('post', settings, [typed, (changes) => update({ typed: { ...typed, ...changes } })]);
  const dryRun = useDryRun('post', files.length > 0 && { ...form.values, files });
  const { added = 0, restated = [], date: known = today() } = dryRun.answer ?? {};
  const figures = counted(added + restated.length, 'figure');
  return (
    <>
      <DropZone multiple label="Tables to post" title={INVITATION} chosen={files} onFiles={start}>
        CSV or Excel, with the columns month, class and {usageUnit()}, or month, account and amount.
      </DropZone>
      {files.length > 0 && <Toolbar>{[form.fields('date restate'), form.rest()]}</Toolbar>}
      {files.length > 0 && (
        <Write
          dryRun={dryRun}
          report={postReport}
          labels={form.labels}
          action="Post"
          question={`Post ${figures}?`}
          effect={`They will count as known from ${date(known)}.`}
          more={added + restated.length > 0 && {}}
          done={`Posted ${figures}`}
          onDone={start}
        />
      )}
    </>
  );
}
