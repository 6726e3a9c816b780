import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { UNITS } from '../../../../events/values/units';
import { Afresh } from '../parts/afresh';
import { Answered, Empty, Failure } from '../parts/states';
import { classQuery, usePlace } from '../place';
import { change, go } from '../route';
import { useAnswer } from '../use-answer';
import { BillForm } from './bill/form';
import { billRequest, readsOf, weatherActual, weatherNormal } from './bill/request';
import { Statement } from './bill/statement';

const LABELS = {
  from: 'Opening read',
  to: 'Closing read',
  on: 'Closing read',
  ...Object.fromEntries(Object.values(UNITS).map(({ field }) => [field, 'Usage'])),
};

function Calculator(): VNode {
  const place = usePlace();
  const { route, api } = place;
  weatherNormal.use();
  weatherActual.use();
  const overview = useAnswer(api.get('classes', { ...classQuery(place), on: readsOf(place).to }));
  const needs = overview.answer?.classes[0]?.bill ?? null;
  const hasUsage = route.get('usage') !== undefined;
  // Without the overview, the form cannot tell which of its inputs belong in the bill.
  const asked = useAnswer(hasUsage && overview.answer ? api.post('bill', billRequest(place, needs)) : undefined);
  const askAgain = (): void => [overview, asked].forEach(({ retry }) => retry());
  return (
    <div class="calculator" aria-busy={overview.busy}>
      <BillForm needs={needs} problem={asked.problem} onSubmit={askAgain} />
      {overview.problem ? (
        <Failure
          problem={overview.problem}
          retry={overview.retry}
          labels={LABELS}
          remedy={<Afresh>Start a new bill</Afresh>}
        />
      ) : hasUsage ? (
        <Answered asked={{ ...asked, busy: asked.busy || overview.busy }} labels={LABELS}>
          {(bill) => <Statement bill={bill} />}
        </Answered>
      ) : (
        <Empty title="Enter the usage to see a bill">
          The form asks only for what this class needs on these dates.
        </Empty>
      )}
    </div>
  );
}

export default function BillView(): VNode | null {
  const { route } = usePlace();
  // Links to the usage file's old address are still about.
  const isFile = route.get('mode') === 'file';
  useLayoutEffect(() => {
    if (!isFile) return;
    change({ mode: undefined }, true);
    go(route.to('review'), true);
  }, [isFile]);
  return isFile ? null : <Calculator />;
}
