import type { VNode } from 'preact';
import { mistakeNotes } from '../../../../features/audit/report';
import { recordingReport } from '../../../../features/filings/write-report';
import { impactReport } from '../../../../features/rate-case/impact-report';
import { type Report, report as toReport } from '../../../../reports/report';
import type { Warning } from '../../answers';
import { type FileText, Parts, saveFile } from '../../files';
import { Toolbar } from '../../parts/controls';
import { ConfirmChecked, DRY_RUN, DryRun, Recorded, useDryRun } from '../../parts/dry-run';
import { ReportView } from '../../parts/report';
import { usePlace } from '../../place';
import { change } from '../../route';
import { useAnswer } from '../../use-answer';
import { Exhibits } from './exhibits';
import { useCaseInputs } from './inputs';
import { Worked } from './worked';

interface ProposalProps<Answer> {
  readonly filing: string;
  readonly proposal: FileText;
  readonly answer: Answer;
  /** The classes that it is for. By default, all of the forecast's. */
  readonly classes?: readonly string[];
  /** True while it is still that of an earlier question. */
  readonly isOutdated: boolean;
  /** How its rates come about. */
  readonly report: (answer: Answer) => Report;
}

/** What a proposal would do to each class, and the ways to take it further. */
export function Proposal<Answer extends { warnings: readonly Warning[] }>(props: ProposalProps<Answer>): VNode {
  const { filing, proposal, answer: worked, classes, report, isOutdated } = props;
  const { api, determinants, without } = useCaseInputs();
  const impact = useAnswer(api.post('impact', { whatIf: proposal, classes, determinants, without }));
  const parts = new Parts({ files: [proposal] });
  const trial = useDryRun(api.write('record', parts, DRY_RUN));
  // The impact shows the warnings that both answers have.
  const shown = new Set(impact.answer?.warnings.map(({ message }) => message));
  const warnings = worked.warnings.filter(({ message }) => !shown.has(message));
  return (
    <>
      <Worked asked={impact}>
        {(answer) => (
          <ReportView
            report={impactReport({ ...answer, warnings: answer.warnings.filter(({ code }) => code !== 'what-if') })}
          />
        )}
      </Worked>
      <ReportView report={report({ ...worked, warnings })} />
      <DryRun asked={trial}>
        {(answer) => (
          <>
            <details>
              <summary>Every rate that would move</summary>
              <div class="stack">
                <ReportView report={recordingReport({ ...answer, warnings: [] })} />
              </div>
            </details>
            <ReportView report={toReport({}, mistakeNotes(answer.warnings))} />
            <ConfirmChecked
              warnings={answer.warnings}
              action="Save as a proposal"
              question={`Save ${filing} as a proposal?`}
              write={(accept) => (isOutdated || trial.busy ? undefined : api.write('record', parts, { accept }))}
              onDone={() => change({ saved: filing }, true)}
            >
              <p>It changes no rate until it is approved.</p>
            </ConfirmChecked>
          </>
        )}
      </DryRun>
      <Exhibits file={proposal} />
      <p>
        <button type="button" class="link" onClick={() => saveFile(new Blob([proposal.text]), proposal.name)}>
          Download the filing file
        </button>
      </p>
    </>
  );
}

export function Saved({ filing }: { filing: string }): VNode {
  const { route } = usePlace();
  const { form, determinants } = useCaseInputs();
  return (
    <div class="stack">
      <Recorded title={`Saved ${filing} as a proposal`}>
        <a href={route.to('filings', { filing })}>See the filing</a>
        <a href={route.to('compare', { proposal: filing, class: undefined, option: undefined })}>Compare it</a>
        <a href={route.to('decide', { filing })}>Decide it</a>
        <a href={route.with({ saved: undefined, number: undefined })}>Make another from these figures</a>
      </Recorded>
      {determinants ? <Exhibits filing={filing} /> : <Toolbar>{form.fields('determinants')}</Toolbar>}
    </div>
  );
}
