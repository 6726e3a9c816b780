import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { stepName } from '../../../features/filings/report';
import { decisionReport } from '../../../features/filings/write-report';
import type { FilingSummary } from '../answers';
import { today, useStandIn } from '../book';
import { Answered, useAnswer } from '../parts/answer';
import { FilingChoice } from '../parts/controls';
import { Form } from '../parts/form';
import { Alert, Badge, Empty, Subject } from '../parts/layout';
import { filingPage, useDryRun, Write } from '../parts/write';
import { cleared, route, WHOLE_BOOK } from '../route';
import { isOpen, lastDecision } from '../versions';
import { date, titled } from '../words';

function Deciding({ filings }: { filings: readonly FilingSummary[] }): VNode {
  // A proposal may bring classes and components of its own.
  useStandIn(useAnswer('catalog', { ...WHOLE_BOOK, includeProposed: 'true' }).answer);
  const pending = filings.filter((each) => isOpen(each) || lastDecision(each));
  const proposal = pending.find(({ filing }) => filing === route.get('filing'));
  const last = proposal && lastDecision(proposal);
  const whenChosen = useMemo(() => last?.position, [proposal?.filing]);
  // One that is settled can only have its decision corrected, which starts from what is on record.
  const mended = proposal && !isOpen(proposal) ? last : undefined;
  const decision = route.get('decision') ?? mended?.step ?? 'approve';
  const form = new Form('decide', {
    filing: { hidden: true },
    decision: { usual: decision },
    date: { usual: mended?.date ?? today() },
    order: { usual: mended?.order ?? undefined },
    correct: { hidden: !last, wide: true },
    effective: { hidden: decision !== 'approve', usual: mended?.effective ?? undefined },
    interim: { hidden: decision !== 'approve' },
  });
  const dryRun = useDryRun('decide', proposal && { ...form.values, filing: proposal.filing });
  form.problem = dryRun.problem;
  const standing = `${dryRun.answer?.status}${dryRun.answer?.interim ? ' as interim' : ''}`;
  return (
    <>
      <FilingChoice filings={pending}>{form.rest()}</FilingChoice>
      {proposal ? (
        <>
          <Subject title={`${proposal.filing} · ${proposal.title}`}>
            <Badge of={proposal.status} /> to take effect on {date(proposal.effective)}
          </Subject>
          {last && last.position !== whenChosen && (
            <Alert>
              {last.by ?? 'Someone'} recorded a decision on this filing while you were here: {stepName(last.step)} on{' '}
              {date(last.date ?? today())}. What you entered has not been recorded.
            </Alert>
          )}
          <Write
            key={last?.position}
            dryRun={dryRun}
            report={decisionReport}
            labels={form.labels}
            action={titled(decision)}
            question={`${titled(decision)} filing ${proposal.filing}?`}
            effect={`It will stand as ${standing} from ${date(form.value('date') ?? today())}.`}
            done={`Filing ${proposal.filing} is ${standing}`}
            next={filingPage(proposal.filing)}
            // The next decision must not start from this one's order and dates.
            onDone={() => route.change(cleared(['filing', ...Object.keys(form.values)]), true)}
          />
        </>
      ) : (
        <Empty title={pending.length > 0 ? 'Choose a proposal' : 'Nothing to decide'}>
          A filing that is proposed or suspended can be decided, and a decision that was entered wrongly can be
          corrected.
        </Empty>
      )}
    </>
  );
}

export default function DecideView(): VNode {
  return <Answered asked={useAnswer('filings', WHOLE_BOOK)} steady children={(it) => <Deciding {...it} />} />;
}
