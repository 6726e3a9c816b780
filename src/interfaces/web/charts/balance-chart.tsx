import type { VNode } from 'preact';
import { type Day, firstOfMonth } from '../../../../events/values/calendar';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import type { Account } from '../answers';
import { date, money } from '../words';
import { Chart, timePlot } from './chart';
import { magnitude } from './scale';

type Point = readonly [day: Day, balance: Figure];

const BOTTOM = 232;
/** Past this many, the months have no dots. */
const CROWD = 48;

/** A month's closing balance stands at the start of the next. The line ends where a figure is not on record. */
function line({ from, balance }: Account, months: readonly { month: string; closing: Figure }[]): Point[] {
  const points: Point[] = [
    [from, balance],
    ...months.map((it): Point => [firstOfMonth(`${it.month}-01`, 1), it.closing]),
  ];
  const unknown = points.findIndex(([, figure]) => figure === UNKNOWN);
  return unknown < 0 ? points : points.slice(0, unknown);
}

export function balanceChart(account: Account): VNode {
  const plan = (account.plan ?? []).map(({ month, planned }) => ({ month, closing: planned }));
  const [actual, planned] = [line(account, account.months ?? []), line(account, plan)];
  const [isPosted, isPlanned] = [actual.length > 1, planned.length > 1];
  if (!isPosted && !isPlanned)
    return <p>There is nothing to draw: it has no posted month, and its balance or its term is not on record.</p>;
  const days = [...actual, ...planned].map(([day]) => day).sort();
  const all = [0, ...[...actual, ...planned].map(([, balance]) => magnitude(balance) * 1.05)];
  const values = [Math.min(...all), Math.max(...all)] as const;
  const draw = (width: number): VNode => {
    const box = { top: 12, right: width - 28, bottom: BOTTOM };
    const { x, y, axes } = timePlot({ days: [account.from, days.at(-1) as Day], values, box, gap: 2 });
    const path = (points: Point[]): string =>
      `M${points.map(([day, it]) => `${x(day)} ${y(magnitude(it))}`).join('L')}`;
    return (
      <>
        {axes}
        {isPlanned && <path class="plan" d={path(planned)} />}
        {isPosted && <path class="balance" d={path(actual)} />}
        {(isPosted ? actual : []).slice(actual.length > CROWD ? -1 : 0).map(([day, balance]) => (
          <circle class="balance" cx={x(day)} cy={y(magnitude(balance))} r={3}>
            <title>{`At the start of ${date(day)}: ${money(balance)}`}</title>
          </circle>
        ))}
      </>
    );
  };
  const legend = [
    isPosted && (['balance', 'The balance, from what is posted'] as const),
    isPlanned && (['plan', 'The plan'] as const),
    values[0] < 0 && (['', 'Below zero is owed to customers'] as const),
  ];
  return <Chart label={`${account.name}, against its plan`} height={BOTTOM + 30} legend={legend} children={draw} />;
}
