import type { VNode } from 'preact';
import { latestDay, usePlace } from '../place';
import { cleared, LIMITS } from '../route';
import { useAnswer } from '../use-answer';

/** A link to this view with nothing left in its address that could be refused. */
export function Afresh({ children }: { children: string }): VNode {
  const { route, api } = usePlace();
  const asked = [api, api.knowing()].map((it) => useAnswer(it.ask('classes', { classes: route.get('class') })));
  const [hasRates, hasAnyRates] = asked.map(
    ({ answer }) => answer?.classes.some((each) => latestDay(each, answer.on)) ?? false,
  );
  const dropped = ['on', 'option', ...(hasRates ? [] : LIMITS), ...(hasRates || hasAnyRates ? [] : ['class'])];
  return (
    <a href={route.to(route.view, cleared(dropped))} aria-busy={asked.some(({ busy }) => busy)}>
      {children}
    </a>
  );
}
