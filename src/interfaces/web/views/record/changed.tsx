import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { recordingReport } from '../../../../features/filings/write-report';
import type { Draft } from '../../answers';
import type { BookApi } from '../../api';
import { Parts } from '../../files';
import { ConfirmChecked, DRY_RUN, DryRun, useDryRun } from '../../parts/dry-run';
import { Subject } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { entry } from './entry-name';
import { filingsName } from './record-filings';

/** Offers the figures of a table that differ from the record as corrections. */
export function Changed({
  api,
  corrections,
  name,
}: {
  api: BookApi;
  corrections: Draft['corrections'];
  name: string;
}): VNode {
  const [isDone, setIsDone] = useState(false);
  const parts = new Parts({ files: corrections.map(({ name: file, text }) => ({ name: file, text })) });
  const reason = `The figures in ${name} have changed.`;
  const asked = useDryRun(isDone ? undefined : api.write('correct', parts, { ...DRY_RUN, reason }));
  if (isDone) return <p role="status">Corrected {filingsName(corrections)}.</p>;
  return (
    <>
      <Subject title="Figures that differ from the record">in {filingsName(corrections)}</Subject>
      <DryRun asked={asked}>
        {(answer) => (
          <>
            <ReportView report={recordingReport(answer)} slots={{ entry }} />
            <ConfirmChecked
              warnings={answer.warnings}
              action="Correct"
              question={`Correct ${filingsName(corrections)}?`}
              write={(accept) => (asked.busy ? undefined : api.write('correct', parts, { reason, accept }))}
              onDone={() => setIsDone(true)}
            >
              <p>The earlier version stays in the log.</p>
            </ConfirmChecked>
          </>
        )}
      </DryRun>
    </>
  );
}
