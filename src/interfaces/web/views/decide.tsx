import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { stepName } from '../../../features/filings/report';
import { decisionReport } from '../../../features/filings/write-report';
import type { Answers } from '../../../features/operations';
import type { FilingSummary } from '../answers';
import { Badge } from '../parts/assurance';
import { ConfirmChecked, DRY_RUN, DryRun, Recorded, useDryRun } from '../parts/dry-run';
import { useForm } from '../parts/form';
import { Subject } from '../parts/layout';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { PlaceContext, usePlace } from '../place';
import { change, cleared } from '../route';
import { useAnswer } from '../use-answer';
import { date, isPending, titled } from '../words';
import { Onward } from './filings/onward';
import { entry } from './record/entry-name';
import { FilingChoice, useFilings } from './record/filing-choice';

type Done = Answers['decide'];

const isOpen = ({ status, interim }: FilingSummary): boolean => interim || isPending(status);

function lastDecision({ history }: FilingSummary): FilingSummary['history'][number] | undefined {
  return history.findLast(({ step }) => step !== 'record' && step !== 'correct');
}

function Deciding({ pending, onDone }: { pending: readonly FilingSummary[]; onDone: (done: Done) => void }): VNode {
  const place = usePlace();
  const { route, api, today } = place;
  // A proposal may bring classes and components of its own.
  const { classes, components } = useAnswer(api.knowing({ includeProposed: 'true' }).get('catalog')).answer ?? place;
  const proposal = pending.find(({ filing }) => filing === route.get('filing'));
  const last = proposal && lastDecision(proposal);
  const whenChosen = useMemo(() => last?.position, [proposal?.filing]);
  // One that is settled can only have its decision corrected, which starts from what is on record.
  const mended = proposal && !isOpen(proposal) ? last : undefined;
  const isApproval = (route.get('decision') ?? mended?.step ?? 'approve') === 'approve';
  const form = useForm('decide', {
    filing: { own: true },
    decision: { usual: mended?.step ?? 'approve' },
    date: { usual: mended?.date ?? today },
    order: { usual: mended?.order ?? undefined },
    correct: { hidden: !last, wide: true },
    effective: { hidden: !isApproval, usual: mended?.effective ?? undefined },
    interim: { hidden: !isApproval },
  });
  const action = titled(form.value('decision') ?? '');
  const fields = { ...form.values, filing: proposal?.filing };
  const asked = useDryRun(proposal && api.write('decide', fields, DRY_RUN));
  return (
    <>
      <FilingChoice filings={pending}>{form.rest(asked.problem)}</FilingChoice>
      {proposal ? (
        <>
          <Subject title={`${proposal.filing} · ${proposal.title}`}>
            <Badge of={proposal.status} /> to take effect on {date(proposal.effective)}
          </Subject>
          {last && last.position !== whenChosen && (
            <p class="fault" role="alert">
              {last.by ?? 'Someone'} recorded a decision on this filing while you were here: {stepName(last.step)} on{' '}
              {date(last.date ?? today)}. What you entered has not been recorded.
            </p>
          )}
          <DryRun asked={asked} labels={form.labels}>
            {(answer) => (
              <>
                <PlaceContext.Provider value={{ ...place, classes, components }}>
                  <ReportView report={decisionReport(answer)} slots={{ entry }} />
                </PlaceContext.Provider>
                <ConfirmChecked
                  key={last?.position}
                  warnings={answer.warnings}
                  action={action}
                  question={`${action} filing ${answer.filing}?`}
                  write={(accept) => (asked.busy ? undefined : api.write('decide', { ...fields, accept }))}
                  onDone={onDone}
                >
                  <p>
                    It will stand as {answer.status} from {date(form.value('date') ?? today)}.
                  </p>
                </ConfirmChecked>
              </>
            )}
          </DryRun>
        </>
      ) : (
        <Empty title="Choose a proposal">
          A filing that is proposed or suspended can be decided, and a decision that was entered wrongly can be
          corrected.
        </Empty>
      )}
    </>
  );
}

export default function DecideView(): VNode {
  const { route } = usePlace();
  const [done, setDone] = useState<Done>();
  const asked = useFilings();
  const all = asked.answer?.filings ?? [];
  const summary = asked.busy ? undefined : all.find(({ filing }) => filing === done?.filing);
  const onDone = (answer: Done): void => {
    setDone(answer);
    change(cleared(['filing', 'decision', 'date', 'order', 'effective', 'interim', 'correct']), true);
  };
  return (
    <>
      {done && route.get('filing') === undefined && (
        <Recorded title={`Filing ${done.filing} is ${done.status}${done.interim ? ' as interim' : ''}`}>
          <a href={route.to('filings', { filing: done.filing })}>See the filing</a>
          {summary && <Onward {...{ summary, all }} />}
        </Recorded>
      )}
      <Answered asked={asked} steady>
        {({ filings }) => {
          const pending = filings.filter((each) => isOpen(each) || lastDecision(each));
          if (pending.length > 0) return <Deciding {...{ pending, onDone }} />;
          return <Empty title="Nothing to decide">No filing is proposed or suspended.</Empty>;
        }}
      </Answered>
    </>
  );
}
