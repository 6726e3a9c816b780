import type { VNode } from 'preact';
import type { Day } from '../../../../../events/values/calendar';
import { stepReport } from '../../../../features/log/step-report';
import type { ClassRates } from '../../answers';
import type { BookApi, Request } from '../../api';
import { Switch, Toolbar } from '../../parts/controls';
import { ReportView } from '../../parts/report';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import { Problem } from '../../problem';
import { cleared, POSITIONS } from '../../route';
import { together, useAnswer } from '../../use-answer';

/** A day with no rates is an empty table here, since a step may be what gives it some. */
function tableAt(api: BookApi, at: number, question: object): Request<readonly ClassRates[]> {
  const request = api.get('rates', { ...question, ...cleared(POSITIONS), at });
  const orNone = (error: unknown): { classes: [] } => {
    if (error instanceof Problem && error.code === 'no-rates') return { classes: [] };
    throw error;
  };
  return {
    key: request.key,
    send: async (signal) => (at === 0 ? [] : (await request.send(signal).catch(orNone)).classes),
  };
}

/** The rate table on one day, at the positions on each side of a step. */
export function MovingRates(props: { before: number; after: number; on: Day; isProposal: boolean }): VNode {
  const { before, after, on, isProposal } = props;
  const { route, api } = usePlace();
  const question = { on, ...(isProposal && { includeProposed: 'true' }) };
  const asked = useAnswer(together(tableAt(api, before, question), tableAt(api, after, question)));
  const afterStep = { ...question, ...cleared([...POSITIONS, 'option']), at: after };
  const shown = { on, isProposal, afterStep, isWhole: route.get('whole') === 'true' };
  const whole = (
    <Toolbar>
      <Switch label="Show the whole rate table" name="whole" />
    </Toolbar>
  );
  return (
    <Answered asked={asked}>
      {([earlier, later]) => <ReportView report={stepReport(earlier, later, shown)} slots={{ whole }} />}
    </Answered>
  );
}
