import type { VNode } from 'preact';
import { latestDay, usePlace } from '../place';
import { cleared, LIMITS } from '../route';
import { useAnswer } from '../use-answer';

/** A link to this view with nothing left in its address that could be refused. */
export function Afresh({ children }: { children: string }): VNode {
  const { route, api } = usePlace();
  const code = route.get('class');
  const [here, overall] = [
    useAnswer(api.get('classes', { class: code })),
    useAnswer(api.knowing().get('classes', { class: code })),
  ];
  const [hasRates, hasAnyRates] = [here, overall].map(
    ({ answer }) => answer?.classes.some((each) => latestDay(each, answer.on)) ?? false,
  );
  const dropped = ['on', 'option', ...(hasRates ? [] : LIMITS), ...(hasRates || hasAnyRates ? [] : ['class'])];
  return (
    <a href={route.to(route.view, cleared(dropped))} aria-busy={here.busy || overall.busy}>
      {children}
    </a>
  );
}
