import type { VNode } from 'preact';
import type { FilingSummary } from '../../answers';
import { usePlace } from '../../place';
import { isPending } from '../../words';

export const wasInterim = ({ history }: FilingSummary): boolean => history.some(({ interim }) => interim);

/** What can be done next with a filing. `all` has the one that it replaces. */
export function Onward({ summary, all }: { summary: FilingSummary; all: readonly FilingSummary[] }): VNode {
  const { route } = usePlace();
  const { filing, status, interim, effective, dockets, replaces, history } = summary;
  const refunded = all.find((each) => [filing, replaces].includes(each.filing) && wasInterim(each) && !each.interim);
  const isDecided = history.some(({ step }) => step !== 'record' && step !== 'correct');
  const final = { docket: dockets[0], replaces: filing, 'retroactive-to': effective };
  return (
    <span class="onward">
      {status === 'approved' ? (
        <a href={route.to('changes', { filing, class: undefined })}>See what it changed</a>
      ) : (
        <a href={route.to('compare', { proposal: filing, class: undefined, option: undefined })}>
          See what it would change
        </a>
      )}
      {(interim || isPending(status) || isDecided) && (
        <a href={route.to('decide', { filing })}>
          {interim || isPending(status) ? 'Decide it' : 'Correct its decision'}
        </a>
      )}
      {interim && <a href={route.to('design', final)}>Design the final rates</a>}
      {refunded && <a href={route.to('refund', { from: refunded.effective })}>Work out the refund</a>}
    </span>
  );
}
