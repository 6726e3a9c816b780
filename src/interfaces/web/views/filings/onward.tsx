import type { VNode } from 'preact';
import type { FilingSummary } from '../../answers';
import { usePlace } from '../../place';
import { isOpen, lastDecision, wasInterim } from '../../versions';

/** What can be done next with a filing. `all` has the one that it replaces. */
export function Onward({ summary, all }: { summary: FilingSummary; all: readonly FilingSummary[] }): VNode {
  const { route } = usePlace();
  const { filing, status, interim, effective, dockets, replaces } = summary;
  const refunded = all.find((each) => [filing, replaces].includes(each.filing) && wasInterim(each) && !each.interim);
  const everyClass = { class: undefined, option: undefined };
  const final = { docket: dockets[0], replaces: filing, 'retroactive-to': effective };
  return (
    <span class="onward">
      {status === 'approved' && <a href={route.to('changes', { ...everyClass, filing })}>See what it changed</a>}
      {status !== 'approved' && (
        <a href={route.to('compare', { ...everyClass, proposal: filing })}>See what it would change</a>
      )}
      {(isOpen(summary) || lastDecision(summary)) && (
        <a href={route.to('decide', { filing })}>{isOpen(summary) ? 'Decide it' : 'Correct its decision'}</a>
      )}
      {interim && <a href={route.to('design', final)}>Design the final rates</a>}
      {refunded && <a href={route.to('refund', { from: refunded.effective })}>Work out the refund</a>}
    </span>
  );
}
