import type { VNode } from 'preact';
import type { Review, Warning } from '../../answers';
import { Badge, Cautions } from '../../parts/assurance';
import { Subject, type Tile, Tiles } from '../../parts/layout';
import { counted, money, quantity, signedMoney, standingOf, titled } from '../../words';

export function warningsOf({ warnings }: Review): Warning[] {
  return warnings.map(({ rows, ...rest }) => {
    const count = ` (${counted(rows, 'bill')})`;
    return { ...rest, message: rest.message + count, wording: rest.wording && [...rest.wording, count] };
  });
}

export const hasAmount = (code: string): boolean => code !== 'gap' && code !== 'overlap';

function headline({ compared, totals: { claims, owed, findings, unjudged, bills, total } }: Review): string {
  const differing = findings.reduce((sum, { code, count }) => sum + (hasAmount(code) ? count : 0), 0);
  if (claims > 0) return `${money(owed)} to claim on ${counted(claims, 'account')}`;
  if (differing > 0) return `${counted(differing, 'bill')} in error, and nothing to claim on balance`;
  if (compared === null && /[1-9]/.test(total)) return `${money(total)} at the tariff`;
  if (unjudged >= bills) return 'No bill could be judged';
  return unjudged > 0 ? 'No error in the bills that could be judged' : 'Every bill matches the tariff';
}

/** Each kind of error has a tile of its own, so that opposite ones never cancel out. */
export function Outcome(review: Review): VNode {
  const { totals, certainty, warnings } = review;
  const found = totals.findings.filter(({ count }) => count > 0);
  const tiles = found.map(({ code, count, amount }): Tile =>
    hasAmount(code)
      ? [
          code === 'duplicate' ? 'Billed twice' : code.replace(/^./, (it) => it.toUpperCase()),
          signedMoney(amount),
          `on ${counted(count, 'bill')}`,
        ]
      : [`${titled(code)}s`, quantity(String(count)), 'between bills'],
  );
  return (
    <>
      <Subject title={headline(review)}>
        {counted(totals.bills, 'bill')} of {counted(totals.accounts, 'account')}{' '}
        {certainty && <Badge of={standingOf({ certainty, warnings })} />}
      </Subject>
      <Cautions warnings={warningsOf(review)} />
      <Tiles
        tiles={[
          ...tiles,
          totals.unjudged > 0 && [
            'Not judged',
            quantity(String(totals.unjudged)),
            totals.unjudged === 1 ? 'bill' : 'bills',
          ],
          /[1-9]/.test(totals.saving) && ['Could have saved', money(totals.saving), 'on the cheapest schedules'],
          found.length === 0 && review.compared !== null && ['Billed', money(totals.billed)],
        ]}
      />
    </>
  );
}
