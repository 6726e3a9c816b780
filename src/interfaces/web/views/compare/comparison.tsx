import type { VNode } from 'preact';
import { comparedSides, rateDifferences } from '../../../../features/rates/diff-report';
import type { Diff, FilingSummary } from '../../answers';
import { WATERFALL } from '../../charts/waterfall';
import { Afresh } from '../../parts/afresh';
import { Badge, Cautions, Notes } from '../../parts/assurance';
import { Entry } from '../../parts/fields';
import { Subject } from '../../parts/layout';
import { BlocksView } from '../../parts/report';
import { useWriter } from '../../parts/report-text';
import { Answered, EstimateLink } from '../../parts/states';
import { classOf, usePlace } from '../../place';
import type { Params } from '../../route';
import type { Asked } from '../../use-answer';
import { className, isPending, standing } from '../../words';
import { BillChange } from './bill-change';

export function DayFields({ from, to }: { from: string | undefined; to: string | undefined }): VNode {
  return (
    <>
      <Entry type="date" label="From" name="from" value={from} />
      <Entry type="date" label="To" name="to" value={to} />
    </>
  );
}

interface ComparisonProps {
  readonly asked: Asked<Diff>;
  readonly question: Params;
  readonly proposal?: FilingSummary;
}

export function Comparison({ asked, question, proposal }: ComparisonProps): VNode {
  const place = usePlace();
  const { write } = useWriter();
  const ended = proposal && !isPending(proposal.status) ? proposal.status : undefined;
  const isShown = ({ code }: { code: string }): boolean => !ended || code !== 'proposed';
  return (
    <Answered asked={asked} remedy={<Afresh>Compare the latest change</Afresh>}>
      {(diff) => (
        <>
          <Subject title={className(classOf(place, diff.class))}>
            {write(comparedSides(diff))} <Badge of={proposal?.status ?? standing(diff)} />
          </Subject>
          {ended && (
            <p class={`caution ${ended}`}>
              Filing {proposal?.filing} was {ended}, so these rates never applied. This is what it would have done.
            </p>
          )}
          <Cautions warnings={diff.warnings.filter(isShown)} />
          {diff.certainty === 'stale' && <EstimateLink />}
          <BlocksView blocks={rateDifferences(diff, place.route.pick())} slots={WATERFALL} />
          <BillChange question={question} rates={diff} />
          <Notes warnings={diff.warnings} />
        </>
      )}
    </Answered>
  );
}
