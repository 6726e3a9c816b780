import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { impactReport } from '../../../../features/rate-case/impact-report';
import type { Report } from '../../../../reports/report';
import type { Warning } from '../../answers';
import type { FileText } from '../../files';
import { Recorded } from '../../parts/dry-run';
import { ReportView } from '../../parts/report';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import { change } from '../../route';
import { useAnswer } from '../../use-answer';
import { useFilings } from '../record/filing-choice';
import { Exhibits } from './exhibits';
import { useCaseInputs } from './inputs';
import { SaveFiling } from './save';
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
      <SaveProposal {...{ filing, proposal, isOutdated }} />
      <Exhibits file={proposal} />
    </>
  );
}

export function SaveProposal({
  filing,
  proposal,
  isOutdated,
}: Pick<ProposalProps<unknown>, 'filing' | 'proposal' | 'isOutdated'>): VNode {
  return (
    <SaveFiling
      file={proposal}
      isOutdated={isOutdated}
      action="Save as a proposal"
      question={`Save ${filing} as a proposal?`}
      onDone={() => change({ saved: filing }, true)}
    >
      <p>It changes no rate until it is approved.</p>
    </SaveFiling>
  );
}

export function Saved({ filing }: { filing: string }): VNode {
  const { route } = usePlace();
  const asked = useFilings();
  // An address can say that anything was saved.
  const isOnRecord = asked.answer?.filings.some((each) => each.filing === filing);
  useLayoutEffect(() => {
    if (isOnRecord === false && !asked.busy) change({ saved: undefined }, true);
  });
  return (
    <Answered asked={asked} steady>
      {() =>
        isOnRecord && (
          <>
            <Recorded title={`Saved ${filing} as a proposal`}>
              <a href={route.to('filings', { filing })}>See the filing</a>
              <a href={route.to('compare', { proposal: filing, class: undefined, option: undefined })}>Compare it</a>
              <a href={route.to('decide', { filing })}>Decide it</a>
              <a href={route.with({ saved: undefined, number: undefined })}>Make another from these figures</a>
            </Recorded>
            <Exhibits filing={filing} />
          </>
        )
      }
    </Answered>
  );
}
