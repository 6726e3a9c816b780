import type { VNode } from 'preact';
import type { Day } from '../../../../../events/values/calendar';
import { stepReport } from '../../../../features/log/step-report';
import { orElse } from '../../api';
import { Switch } from '../../parts/controls';
import { ReportView } from '../../parts/report';
import { Answered, EstimateLink } from '../../parts/states';
import { usePlace } from '../../place';
import { cleared, POSITIONS } from '../../route';
import { together, useAnswer } from '../../use-answer';

/** The rate table on one day, at the positions on each side of a step. */
export function MovingRates(props: { before: number; after: number; on: Day; isProposal: boolean }): VNode {
  const { before, after, on, isProposal } = props;
  const { route, api } = usePlace();
  const question = { on, ...(isProposal && { includeProposed: 'true' }) };
  // A day with no rates is an empty table here, since a step may be what gives it some.
  const [earlier, later] = [before, after].map((at) =>
    orElse(
      api.ask('rates', { ...question, ...cleared(POSITIONS), at, allowStale: 'true' }),
      null,
      ({ code }) => at === 0 || code === 'no-rates',
    ),
  );
  const asked = useAnswer(earlier && later && together(earlier, later));
  const afterStep = { ...question, ...cleared([...POSITIONS, 'option']), at: after };
  const allowStale = route.get('allowStale') === 'true';
  const shown = { on, isProposal, allowStale, afterStep, isWhole: route.get('whole') === 'true' };
  const hasStale = asked.answer?.some((side) => side?.classes.some(({ certainty }) => certainty === 'stale'));
  const whole = [<Switch label="Show the whole rate table" name="whole" />, hasStale && <EstimateLink />];
  return (
    <Answered asked={asked}>
      {([was, is]) => (
        <ReportView report={stepReport(was?.classes ?? [], is?.classes ?? [], shown)} slots={{ whole }} />
      )}
    </Answered>
  );
}
