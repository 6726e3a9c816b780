import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Answers } from '../../../features/operations';
import { Parts } from '../files';
import { binder, type Typed, useKept } from '../kept';
import { ConfirmWrite } from '../parts/confirm-write';
import { Toolbar } from '../parts/controls';
import { DropZone } from '../parts/drop-zone';
import { DRY_RUN, DryRun, Recorded, Remarks, useDryRun } from '../parts/dry-run';
import { Entry } from '../parts/fields';
import { TableSettings } from '../parts/file-settings';
import { Shortened, Tiles } from '../parts/layout';
import { Table } from '../parts/table';
import { usePlace } from '../place';
import { counted, date, monthAndYear, quantity, usageUnit } from '../words';
import { Faults } from './record/faults';

type Posted = Answers['post'];

const LABELS = { date: 'Known on', restate: 'Reason to restate' };
const NO_WORK = { files: [] as readonly File[], settings: {} as Typed };

const figuresOf = ({ added, restated }: Posted): string => counted(added + restated.length, 'figure');

function Posting({ added, unchanged, restated, warnings }: Posted): VNode {
  return (
    <>
      <Tiles
        tiles={[
          ['New figures', quantity(String(added))],
          restated.length > 0 && ['Restated', quantity(String(restated.length))],
          ['Already posted', quantity(String(unchanged))],
        ]}
      />
      {restated.length > 0 && (
        <Shortened rows={restated}>
          {(rows) => (
            <Table
              label="Figures that would be restated"
              rows={rows}
              columns={[
                { title: 'Figure', cell: ({ of }) => of.charAt(0).toUpperCase() + of.slice(1) },
                { title: 'Month', kind: 'brief', fold: true, cell: ({ month }) => monthAndYear(month) },
                { title: 'Was', kind: 'figure', fold: 'labelled', cell: ({ before }) => quantity(before) },
                { title: 'Is', kind: 'figure', cell: ({ after }) => quantity(after) },
              ]}
            />
          )}
        </Shortened>
      )}
      <Remarks warnings={warnings} />
    </>
  );
}

export default function PostView(): VNode {
  const { route, api, today } = usePlace();
  const [{ files, settings }, update] = useKept(`post ${api.book}`, NO_WORK);
  const [done, setDone] = useState<Posted>();
  const bind = binder<string>({ date: today, ...settings }, (it) => update({ settings: it }));
  const parts = new Parts({ files });
  const asked = useDryRun(files.length > 0 ? api.write('post', parts, { ...settings, ...DRY_RUN }) : undefined);
  const faults = asked.problem?.faults ?? [];
  return (
    <>
      {done && files.length === 0 && (
        <Recorded title={`Posted ${figuresOf(done)}`}>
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
            <Entry type="date" label={LABELS.date} {...bind('date')} />
            <Entry wide type="text" label={LABELS.restate} hint="Only to replace what is posted" {...bind('restate')} />
            <TableSettings bind={bind} />
          </Toolbar>
          <DryRun
            asked={asked}
            labels={LABELS}
            failure={faults.length > 0 && <Faults faults={faults} labels={LABELS} />}
          >
            {(answer) => (
              <>
                <Posting {...answer} />
                {answer.added + answer.restated.length > 0 && (
                  <ConfirmWrite
                    action="Post"
                    question={`Post ${figuresOf(answer)}?`}
                    write={asked.busy ? undefined : api.write('post', parts, settings)}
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
