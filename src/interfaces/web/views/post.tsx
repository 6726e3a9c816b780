import type { VNode } from 'preact';
import { postReport } from '../../../features/accounts/post-report';
import { useKept } from '../kept';
import { Toolbar } from '../parts/controls';
import { DropZone } from '../parts/drop-zone';
import { hide, type Typed, useForm } from '../parts/form';
import { announce } from '../parts/receipt';
import { ReportView } from '../parts/report';
import { useDryRun, Write } from '../parts/write';
import { usePlace } from '../place';
import { counted, date, usageUnit } from '../words';

const NO_WORK = { files: [] as readonly File[], typed: {} as Typed };

export default function PostView(): VNode {
  const { api, today } = usePlace();
  const [{ files, typed }, update] = useKept(`post ${api.book}`, NO_WORK);
  const settings = { ...hide('files'), date: { usual: today }, restate: { wide: true } };
  const form = useForm('post', settings, [typed, (next) => update({ typed: next })]);
  const dryRun = useDryRun(api, 'post', files.length > 0 && { ...form.values, files });
  const { added = 0, restated = [], date: known = today } = dryRun.answer ?? {};
  const figures = counted(added + restated.length, 'figure');
  return (
    <>
      <DropZone
        several
        label="Tables to post"
        invitation="Drop tables of billed volumes or of entries to accounts"
        chosen={files}
        onFiles={(dropped) => update({ ...NO_WORK, files: dropped })}
      >
        CSV or Excel, with the columns month, class and {usageUnit()}, or month, account and amount.
      </DropZone>
      {files.length > 0 && <Toolbar>{[form.fields('date restate'), form.rest()]}</Toolbar>}
      {files.length > 0 && (
        <Write
          dryRun={dryRun}
          labels={form.labels}
          action="Post"
          question={`Post ${figures}?`}
          effect={`They will count as known from ${date(known)}.`}
          more={added + restated.length > 0 && {}}
          onDone={() => {
            update(NO_WORK);
            announce(`Posted ${figures}`);
          }}
        >
          {(answer) => <ReportView report={postReport(answer)} />}
        </Write>
      )}
    </>
  );
}
