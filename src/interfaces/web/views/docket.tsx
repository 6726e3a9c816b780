import type { VNode } from 'preact';
import { docketReport } from '../../../features/dockets/report';
import { WATERFALL } from '../charts/waterfall';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Choice } from '../parts/fields';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { useFilings } from './record/filing-choice';

export default function DocketView(): VNode {
  const { route, api } = usePlace();
  const filings = useFilings();
  const named = filings.answer?.filings.flatMap(({ dockets }) => dockets) ?? [];
  const dockets = [...new Set([...named, ...(filings.answer?.cases ?? [])].reverse())];
  usePinned(route, { docket: dockets[0] });
  const docket = route.get('docket');
  const asked = useAnswer(docket && api.ask('docket', { docket }));
  if (docket === undefined) {
    return (
      <Answered asked={filings}>
        {() => (
          <Empty title="No docket is on record">
            <a href={route.to('design')}>Start a rate case</a>, and give it a docket.
          </Empty>
        )}
      </Answered>
    );
  }
  return (
    <>
      <Toolbar>
        <Choice label="Docket" name="docket" choices={dockets.map((it) => [it, it])} />
        <KnowledgeFields proposals={false} />
        <a class="button" href={route.to('design', { docket })}>
          Spread and design it
        </a>
      </Toolbar>
      <Answered asked={asked}>
        {(answer) => <ReportView report={docketReport(answer, { detail: true })} slots={WATERFALL} />}
      </Answered>
    </>
  );
}
