import type { VNode } from 'preact';
import { type Day, dayNumber, firstOfMonth } from '../../../../events/values/calendar';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import type { Account } from '../answers';
import { useWidth } from '../use-size';
import { date, money } from '../words';
import { Swatch } from './layers';
import { linear, magnitude, ticks } from './scale';
import { TimeAxis, ValueAxis, valueAxisWidth } from './axes';

type Point = readonly [day: Day, balance: Figure];

const [TOP, BOTTOM] = [12, 232];
/** Past this many, the months have no dots. */
const CROWD = 48;

/** A month's closing balance stands at the start of the next. */
function pointsOf({ from, balance }: Account, months: readonly (readonly [string, Figure])[]): Point[] {
  const points: Point[] = [
    [from, balance],
    ...months.map(([month, it]): Point => [firstOfMonth(`${month}-01`, 1), it]),
  ];
  const unknown = points.findIndex(([, figure]) => figure === UNKNOWN);
  return unknown < 0 ? points : points.slice(0, unknown);
}

export function BalanceChart({ account }: { account: Account }): VNode {
  const [box, width] = useWidth();
  const { name, months = [], plan = [] } = account;
  const actual =
    months.length > 0
      ? pointsOf(
          account,
          months.map(({ month, closing }) => [month, closing]),
        )
      : [];
  const planned = pointsOf(
    account,
    plan.map((each) => [each.month, each.planned]),
  );
  const all = [...actual, ...planned];
  const days = all.map(([day]) => day).sort();
  const [from = '', to = ''] = [days[0], days.at(-1)];
  const values = [0, ...all.map(([, balance]) => magnitude(balance))];
  const [low, high] = [Math.min(...values) * 1.05, Math.max(...values) * 1.05];
  const marks = ticks(low, high, 5);
  const left = valueAxisWidth(marks);
  const x = linear([dayNumber(from), dayNumber(to)], [left, width - 28]);
  const y = linear([low, high], [BOTTOM, TOP]);
  const path = (points: Point[]): string =>
    `M${points.map(([day, it]) => `${x(dayNumber(day))} ${y(magnitude(it))}`).join('L')}`;
  return (
    <div class="chart" ref={box}>
      {from === to && (
        <p>There is nothing to draw: it has no posted month, and its balance or its term is not on record.</p>
      )}
      {width > 0 && from !== to && (
        <>
          <svg
            width={width}
            height={BOTTOM + 30}
            role="img"
            aria-label={`${name}, against its plan. The table has the figures.`}
          >
            <ValueAxis marks={marks} y={y} left={left} right={width - 28} />
            <TimeAxis from={from} to={to} x={x} y={BOTTOM + 2} />
            {planned.length > 1 && <path class="plan" d={path(planned)} />}
            {actual.length > 1 && <path class="balance" d={path(actual)} />}
            {actual.slice(actual.length > CROWD ? -1 : 0).map(([day, balance]) => (
              <circle key={day} class="balance" cx={x(dayNumber(day))} cy={y(magnitude(balance))} r={3}>
                <title>{`At the start of ${date(day)}: ${money(balance)}`}</title>
              </circle>
            ))}
          </svg>
          <ul class="legend">
            {actual.length > 1 && (
              <li>
                <Swatch of="balance" />
                The balance, from what is posted
              </li>
            )}
            {planned.length > 1 && (
              <li>
                <Swatch of="plan" />
                The plan
              </li>
            )}
            {low < 0 && <li>Below zero is owed to customers</li>}
          </ul>
        </>
      )}
    </div>
  );
}
