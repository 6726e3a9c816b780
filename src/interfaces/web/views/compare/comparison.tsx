import type { VNode } from 'preact';
import type { Diff, FilingSummary } from '../../answers';
import { Afresh } from '../../parts/afresh';
import { Badge, Cautions, Notes } from '../../parts/assurance';
import { Entry } from '../../parts/fields';
import { Subject } from '../../parts/layout';
import { Answered } from '../../parts/states';
import { classOf, usePlace } from '../../place';
import type { Params } from '../../route';
import type { Asked } from '../../use-answer';
import { className, date, isPending, standingOf } from '../../words';
import { BillChange } from './bill-change';
import { RateChanges } from './rate-changes';

export function DayFields({ from, to }: { from: string | undefined; to: string | undefined }): VNode {
  return (
    <>
      <Entry type="date" label="From" name="from" value={from} />
      <Entry type="date" label="To" name="to" value={to} />
    </>
  );
}

function subjectOf({ from, to, proposals, before }: Diff): string {
  if (before) return `on ${date(to)}, as recorded at position ${before.position} and as it is now`;
  if (proposals.length === 0) return `${date(from)} against ${date(to)}`;
  return `proposal ${proposals.join(', ')} on ${date(to)}, against the approved rates${from === to ? '' : ` of ${date(from)}`}`;
}

interface ComparisonProps {
  readonly asked: Asked<Diff>;
  readonly question: Params;
  readonly proposal?: FilingSummary;
}

export function Comparison({ asked, question, proposal }: ComparisonProps): VNode {
  const place = usePlace();
  const ended = proposal && !isPending(proposal.status) ? proposal.status : undefined;
  const isShown = ({ code }: { code: string }): boolean => !ended || code !== 'proposed';
  return (
    <Answered asked={asked} remedy={<Afresh>Compare the latest change</Afresh>}>
      {(diff) => (
        <>
          <Subject title={className(classOf(place, diff.class))}>
            {subjectOf(diff)} <Badge of={proposal?.status ?? standingOf(diff)} />
          </Subject>
          {ended && (
            <p class={`caution ${ended}`}>
              Filing {proposal?.filing} was {ended}, so these rates never applied. This is what it would have done.
            </p>
          )}
          <Cautions warnings={diff.warnings.filter(isShown)} />
          <RateChanges diff={diff} />
          <BillChange question={question} rates={diff} />
          <Notes warnings={diff.warnings} />
        </>
      )}
    </Answered>
  );
}
