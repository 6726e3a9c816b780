import type { VNode } from 'preact';
import { mistakeNotes } from '../../../../features/audit/report';
import { recordingReport } from '../../../../features/filings/write-report';
import { impactReport } from '../../../../features/rate-case/impact-report';
import type { Report } from '../../../../reports/report';
import type { Warning } from '../../answers';
import type { FileText } from '../../files';
import { announceFiling } from '../../parts/receipt';
import { ReportView } from '../../parts/report';
import { useDryRun, Write } from '../../parts/write';
import { usePlace } from '../../place';
import { useAnswer } from '../../use-answer';
import { Exhibits } from './exhibits';
import type { CaseInputs } from './forecast';
import { DownloadFile, Worked } from './form-file';

interface SaveProps {
  readonly filing: string;
  readonly file: FileText;
  /** True while the file is still that of an earlier question. */
  readonly isOutdated: boolean;
}

export function SaveProposal({ filing, file, isOutdated }: SaveProps): VNode {
  const { api } = usePlace();
  return (
    <>
      <Write
        dryRun={useDryRun(api, 'record', { files: [file] })}
        action="Save as a proposal"
        question={`Save ${filing} as a proposal?`}
        effect="It changes no rate until it is approved."
        more={!isOutdated && {}}
        onDone={({ book }) => announceFiling(`Saved ${filing} as a proposal`, { book, filing })}
      >
        {(answer) => [
          <details>
            <summary>Every rate that would move</summary>
            <div class="stack">
              <ReportView report={recordingReport({ ...answer, warnings: [] })} />
            </div>
          </details>,
          <ReportView blocks={mistakeNotes(answer.warnings)} />,
        ]}
      </Write>
      <DownloadFile text="Download the filing file" file={file} />
    </>
  );
}

interface ProposalProps<Answer> extends SaveProps {
  readonly inputs: CaseInputs;
  /** The classes that it is for. By default, all of the forecast's. */
  readonly classes?: readonly string[];
  /** How its rates come about. */
  readonly worked: Answer;
  readonly report: (answer: Answer) => Report;
}

/** What a proposal would do to each class, and the ways to take it further. */
export function Proposal<Answer extends { warnings: readonly Warning[] }>(props: ProposalProps<Answer>): VNode {
  const { inputs, file, classes, worked, report } = props;
  const impact = useAnswer(inputs.api.ask('impact', { ...inputs.values, whatIf: file, classes }));
  const shown = impact.answer?.warnings.filter(({ code }) => code !== 'what-if') ?? [];
  const others = worked.warnings.filter(({ message }) => !shown.some((it) => it.message === message));
  return (
    <>
      <Worked asked={impact}>{(answer) => <ReportView report={impactReport({ ...answer, warnings: shown })} />}</Worked>
      <ReportView report={report({ ...worked, warnings: others })} />
      <SaveProposal {...props} />
      <Exhibits inputs={inputs} of={{ file }} />
    </>
  );
}
