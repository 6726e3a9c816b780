import type { VNode } from 'preact';
import { mistakeNotes } from '../../../../features/audit/report';
import { recordingReport } from '../../../../features/filings/write-report';
import { impactReport } from '../../../../features/rate-case/impact-report';
import type { Report } from '../../../../reports/report';
import type { Warning } from '../../answers';
import type { FileText } from '../../files';
import { useAnswer } from '../../parts/answer';
import { DownloadFile } from '../../parts/download';
import { ReportView } from '../../parts/report';
import { filingPage, useDryRun, Write } from '../../parts/write';
import { Exhibits } from './exhibits';
import type { ChosenForecast } from './forecast';
import { Worked } from './worked';

export function SaveProposal({ filing, file }: { filing?: string; file: FileText }): VNode[] {
  return [
    <Write
      dryRun={useDryRun('record', { files: [file] })}
      action="Save as a proposal"
      question={`Save ${filing} as a proposal?`}
      effect="It changes no rate until it is approved."
      done={`Saved ${filing} as a proposal`}
      next={filingPage(filing)}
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
    </Write>,
    <DownloadFile text="Download the filing file" file={file} />,
  ];
}

interface ProposalProps<Answer> {
  readonly forecast: ChosenForecast;
  readonly filing?: string;
  readonly file: FileText;
  /** The classes that it is for. By default, all of the forecast's. */
  readonly classes?: readonly string[];
  /** How its rates come about. */
  readonly worked: Answer;
  readonly report: (answer: Answer) => Report;
}

/** What a proposal would do to each class, and the ways to take it further. */
export function Proposal<Answer extends { warnings: readonly Warning[] }>(props: ProposalProps<Answer>): VNode {
  const { forecast, filing, file, classes, worked, report } = props;
  const impact = useAnswer('impact', { ...forecast.values, whatIf: file, classes });
  const shown = impact.answer?.warnings.filter(({ code }) => code !== 'what-if') ?? [];
  const others = worked.warnings.filter(({ message }) => !shown.some((it) => it.message === message));
  return (
    <>
      <Worked asked={impact} report={(answer) => impactReport({ ...answer, warnings: shown })} />
      <ReportView report={report({ ...worked, warnings: others })} />
      <SaveProposal filing={filing} file={file} />
      <Exhibits forecast={forecast} of={{ file }} />
    </>
  );
}
