import type { Diff } from '../../answers';
import { date } from '../../words';

export function sidesOf({ from, to, proposals, before, position }: Diff): [string, string] {
  if (before) return [`At position ${before.position}`, `At position ${position}`];
  if (proposals.length === 0) return [`On ${date(from)}`, `On ${date(to)}`];
  return [`Approved, on ${date(from)}`, `With ${proposals.join(', ')}, on ${date(to)}`];
}
