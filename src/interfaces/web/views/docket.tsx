import type { VNode } from 'preact';
import { docketReport } from '../../../features/dockets/report';
import { Answered, useAnswer } from '../parts/answer';
import { Question } from '../parts/controls';
import { Field } from '../parts/fields';
import { Empty } from '../parts/layout';
import { route, usePinned, WHOLE_BOOK } from '../route';
import { choices } from '../words';

export default function DocketView(): VNode {
  const filings = useAnswer('filings', WHOLE_BOOK);
  const named = filings.answer?.filings.flatMap(({ dockets }) => dockets) ?? [];
  const dockets = [...new Set([...named, ...(filings.answer?.cases ?? [])].reverse())];
  usePinned({ docket: dockets[0] });
  const docket = route.get('docket');
  const asked = useAnswer('docket', docket !== undefined && { docket });
  const none = (
    <Empty title="No docket is on record">
      <a href={route.to('design')}>Start a rate case</a>, and give it a docket.
    </Empty>
  );
  if (docket === undefined) return <Answered asked={filings}>{() => none}</Answered>;
  return (
    <>
      <Question proposals={false} onward={['Spread and design it', route.to('design', { docket })]}>
        <Field label="Docket" name="docket" choices={choices(dockets, String)} />
      </Question>
      <Answered asked={asked} report={(answer) => docketReport(answer, { detail: true })} />
    </>
  );
}
