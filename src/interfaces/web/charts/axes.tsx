import type { VNode } from 'preact';
import { type Day, dayNumber, firstOfMonth, calendarMonth } from '../../../../events/values/calendar';
import type { Figure } from '../../../../events/values/figure';
import type { FilingSummary } from '../answers';
import { usePlace } from '../place';
import { date, money, monthName } from '../words';
import { magnitude, type Scale } from './scale';

const STEPS_IN_MONTHS = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
const LANE = 17;
/** Past this many, marks go unnamed and Tab passes them by: the tables have the same links. */
export const CROWD = 40;

/** Years, or months where the span is short, as many as there is room for. */
export function TimeAxis({ from, to, x, y }: { from: Day; to: Day; x: Scale; y: number }): VNode {
  const aMonth = x(30.44) - x(0);
  const step = STEPS_IN_MONTHS.find((months) => months * aMonth > (months < 12 ? 70 : 42)) ?? 12;
  const marks: Day[] = [];
  for (let day = firstOfMonth(from); day <= to; day = firstOfMonth(day, 1)) {
    if (day >= from && (Number(day.slice(0, 4)) * 12 + calendarMonth(day) - 1) % step === 0) marks.push(day);
  }
  return (
    <g class="grid" aria-hidden="true">
      {marks.map((day) => (
        <g key={day} transform={`translate(${x(dayNumber(day))} ${y})`}>
          <line y2={5} />
          <text y={19} text-anchor="middle">
            {step < 12 && `${monthName(calendarMonth(day))} `}
            {day.slice(0, 4)}
          </text>
        </g>
      ))}
    </g>
  );
}

export function valueAxisWidth(marks: readonly Figure[]): number {
  return Math.max(...marks.map((tick) => money(tick).length)) * 7.2 + 10;
}

export function ValueAxis({
  marks,
  y,
  left,
  right,
}: {
  marks: readonly Figure[];
  y: Scale;
  left: number;
  right: number;
}): VNode {
  return (
    <g aria-hidden="true">
      {marks.map((tick) => (
        <g
          key={tick}
          class={magnitude(tick) === 0 ? 'grid zero' : 'grid'}
          transform={`translate(0 ${y(magnitude(tick))})`}
        >
          <line x1={left} x2={right} />
          <text x={left - 8} y={4} text-anchor="end">
            {money(tick)}
          </text>
        </g>
      ))}
    </g>
  );
}

interface MarksProps {
  readonly filings: readonly FilingSummary[];
  /** The filings that the chart's rates come from. They are named first, where room is short. */
  readonly cited: ReadonlySet<string>;
  readonly x: Scale;
  readonly top: number;
  readonly bottom: number;
  readonly right: number;
}

/** Each filing at its effective date, named in whichever of two lanes has room. */
export function FilingMarks({ filings, cited, x, top, bottom, right }: MarksProps): VNode {
  const { route } = usePlace();
  const isCrowded = filings.length > CROWD;
  const lanes: [number, number][][] = isCrowded ? [] : [[], []];
  const citedFirst = filings.toSorted((a, b) => Number(cited.has(b.filing)) - Number(cited.has(a.filing)));
  return (
    <g>
      {citedFirst.map(({ filing, title, effective }) => {
        const at = x(dayNumber(effective));
        const half = filing.length * 3.8 + 3;
        const middle = Math.max(half, Math.min(at, right - half));
        const lane = lanes.findIndex((taken) => taken.every(([a, b]) => middle + half < a || middle - half > b));
        lanes[lane]?.push([middle - half, middle + half]);
        return (
          <g key={filing} class={cited.has(filing) ? 'mark cited' : 'mark'}>
            {cited.has(filing) && !isCrowded && <line x1={at} x2={at} y1={top - 8} y2={bottom} />}
            <a href={route.to('filings', { filing })} tabindex={isCrowded ? -1 : undefined}>
              <title>{`${filing}, effective ${date(effective)}: ${title}`}</title>
              <path d={`M${at} ${top - 14}l5 5-5 5-5-5z`} />
              {lane >= 0 && (
                <text x={middle} y={top - 20 - lane * LANE} text-anchor="middle">
                  {filing}
                </text>
              )}
            </a>
          </g>
        );
      })}
    </g>
  );
}
