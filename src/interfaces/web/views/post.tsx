import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Posted, postReport } from '../../../features/accounts/post-report';
import { Parts } from '../files';
import { type Typed, useKept } from '../kept';
import { ConfirmWrite } from '../parts/confirm-write';
import { Toolbar } from '../parts/controls';
import { DropZone } from '../parts/drop-zone';
import { DRY_RUN, DryRun, Recorded, useDryRun } from '../parts/dry-run';
import { useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { usePlace } from '../place';
import { counted, date, usageUnit } from '../words';
import { Faults } from './record/faults';

const NO_WORK = { files: [] as readonly File[], settings: {} as Typed };

const countFigures = ({ added, restated }: Posted): string => counted(added + restated.length, 'figure');

export default function PostView(): VNode {
  const { route, api, today } = usePlace();
  const [{ files, settings }, update] = useKept(`post ${api.book}`, NO_WORK);
  const [done, setDone] = useState<Posted>();
  const store = { values: settings, set: (typed: Typed) => update({ settings: typed }) };
  const form = useForm('post', { files: { own: true }, date: { usual: today }, restate: { wide: true } }, store);
  const query = form.values as Typed;
  const parts = new Parts({ files });
  const asked = useDryRun(files.length > 0 ? api.write('post', parts, { ...query, ...DRY_RUN }) : undefined);
  const faults = asked.problem?.faults ?? [];
  return (
    <>
      {done && files.length === 0 && (
        <Recorded title={`Posted ${countFigures(done)}`}>
          <a href={route.to('accounts')}>See the accounts</a>
        </Recorded>
      )}
      <DropZone
        several
        label="Tables to post"
        invitation="Drop tables of billed volumes or of entries to accounts"
        chosen={files}
        onFiles={(dropped) => update({ ...NO_WORK, files: dropped })}
      >
        CSV or Excel, with the columns month, class and {usageUnit()}, or month, account and amount.
      </DropZone>
      {files.length > 0 && (
        <>
          <Toolbar>
            {form.fields('date restate')}
            {form.rest()}
          </Toolbar>
          <DryRun
            asked={asked}
            labels={form.labels}
            failure={faults.length > 0 && <Faults faults={faults} labels={form.labels} />}
          >
            {(answer) => (
              <>
                <ReportView report={postReport(answer)} />
                {answer.added + answer.restated.length > 0 && (
                  <ConfirmWrite
                    action="Post"
                    question={`Post ${countFigures(answer)}?`}
                    write={asked.busy ? undefined : api.write('post', parts, query)}
                    onDone={(posted) => {
                      update(NO_WORK);
                      setDone(posted);
                    }}
                  >
                    <p>They will count as known from {date(answer.date)}.</p>
                  </ConfirmWrite>
                )}
              </>
            )}
          </DryRun>
        </>
      )}
    </>
  );
}
