import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { stepName } from '../../../features/filings/report';
import { decisionReport } from '../../../features/filings/write-report';
import type { FilingSummary } from '../answers';
import { useForm } from '../parts/form';
import { Alert, Badge, Subject } from '../parts/layout';
import { announceFiling } from '../parts/receipt';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { useDryRun, Write } from '../parts/write';
import { PlaceContext, usePlace } from '../place';
import { change, cleared } from '../route';
import { useAnswer } from '../use-answer';
import { isOpen, lastDecision } from '../versions';
import { date, titled } from '../words';
import { entry } from './record/entry-name';
import { FilingChoice, useFilings } from './record/filing-choice';

function Deciding({ pending }: { pending: readonly FilingSummary[] }): VNode {
  const place = usePlace();
  const { route, api, today } = place;
  // A proposal may bring classes and components of its own.
  const { classes, components } = useAnswer(api.knowing({ includeProposed: 'true' }).ask('catalog')).answer ?? place;
  const proposal = pending.find(({ filing }) => filing === route.get('filing'));
  const last = proposal && lastDecision(proposal);
  const whenChosen = useMemo(() => last?.position, [proposal?.filing]);
  // One that is settled can only have its decision corrected, which starts from what is on record.
  const mended = proposal && !isOpen(proposal) ? last : undefined;
  const decision = route.get('decision') ?? mended?.step ?? 'approve';
  const form = useForm('decide', {
    filing: { hidden: true },
    decision: { usual: decision },
    date: { usual: mended?.date ?? today },
    order: { usual: mended?.order ?? undefined },
    correct: { hidden: !last, wide: true },
    effective: { hidden: decision !== 'approve', usual: mended?.effective ?? undefined },
    interim: { hidden: decision !== 'approve' },
  });
  const dryRun = useDryRun(api, 'decide', proposal && { ...form.values, filing: proposal.filing });
  const standing = `${dryRun.answer?.status}${dryRun.answer?.interim ? ' as interim' : ''}`;
  return (
    <PlaceContext.Provider value={{ ...place, classes, components }}>
      <FilingChoice filings={pending}>{form.rest(dryRun.problem)}</FilingChoice>
      {proposal ? (
        <>
          <Subject title={`${proposal.filing} · ${proposal.title}`}>
            <Badge of={proposal.status} /> to take effect on {date(proposal.effective)}
          </Subject>
          {last && last.position !== whenChosen && (
            <Alert>
              {last.by ?? 'Someone'} recorded a decision on this filing while you were here: {stepName(last.step)} on{' '}
              {date(last.date ?? today)}. What you entered has not been recorded.
            </Alert>
          )}
          <Write
            key={last?.position}
            dryRun={dryRun}
            labels={form.labels}
            action={titled(decision)}
            question={`${titled(decision)} filing ${proposal.filing}?`}
            effect={`It will stand as ${standing} from ${date(form.value('date') ?? today)}.`}
            onDone={(done) => {
              // The next decision must not start from this one's order and dates.
              change(cleared(['filing', ...Object.keys(form.values)]), true);
              announceFiling(`Filing ${done.filing} is ${standing}`, done);
            }}
          >
            {(answer) => <ReportView report={decisionReport(answer)} slots={{ entry }} />}
          </Write>
        </>
      ) : (
        <Empty title={pending.length > 0 ? 'Choose a proposal' : 'Nothing to decide'}>
          A filing that is proposed or suspended can be decided, and a decision that was entered wrongly can be
          corrected.
        </Empty>
      )}
    </PlaceContext.Provider>
  );
}

export default function DecideView(): VNode {
  return (
    <Answered asked={useFilings()} steady>
      {({ filings }) => <Deciding pending={filings.filter((each) => isOpen(each) || lastDecision(each))} />}
    </Answered>
  );
}
