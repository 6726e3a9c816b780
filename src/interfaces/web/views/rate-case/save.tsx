import type { ComponentChildren, VNode } from 'preact';
import { mistakeNotes } from '../../../../features/audit/report';
import { recordingReport } from '../../../../features/filings/write-report';
import { report } from '../../../../reports/report';
import { type FileText, Parts, saveFile } from '../../files';
import { ConfirmChecked, DRY_RUN, DryRun, useDryRun } from '../../parts/dry-run';
import { ReportView } from '../../parts/report';
import { usePlace } from '../../place';
import type { Problem } from '../../problem';

interface SaveProps {
  readonly file: FileText;
  readonly action: string;
  readonly question: string;
  /** True while the file is still that of an earlier question. */
  readonly isOutdated?: boolean;
  readonly reword?: (problem: Problem) => Problem;
  readonly onDone: () => void;
  readonly children: ComponentChildren;
}

/** Checks and records a filing that a form has made. */
export function SaveFiling({ file, isOutdated, reword, ...confirming }: SaveProps): VNode {
  const { api } = usePlace();
  const parts = new Parts({ files: [file] });
  const trial = useDryRun(api.write('record', parts, DRY_RUN));
  return (
    <>
      <DryRun asked={{ ...trial, problem: trial.problem && (reword?.(trial.problem) ?? trial.problem) }}>
        {(answer) => (
          <>
            <details>
              <summary>Every rate that would move</summary>
              <div class="stack">
                <ReportView report={recordingReport({ ...answer, warnings: [] })} />
              </div>
            </details>
            <ReportView report={report({}, mistakeNotes(answer.warnings))} />
            <ConfirmChecked
              {...confirming}
              warnings={answer.warnings}
              write={(accept) => (isOutdated || trial.busy ? undefined : api.write('record', parts, { accept }))}
            />
          </>
        )}
      </DryRun>
      <p>
        <button type="button" class="link" onClick={() => saveFile(new Blob([file.text]), file.name)}>
          Download the filing file
        </button>
      </p>
    </>
  );
}
