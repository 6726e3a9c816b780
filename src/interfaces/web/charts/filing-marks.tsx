import type { VNode } from 'preact';
import type { Day } from '../../../../events/values/calendar';
import type { FilingSummary } from '../answers';
import { route } from '../route';
import { date } from '../words';

const LANE = 17;
/** Past this many, marks go unnamed and Tab passes them by: the tables have the same links. */
export const CROWD = 40;

interface MarksProps {
  readonly filings: readonly FilingSummary[];
  /** The filings that the chart's rates come from. They are named first, where room is short. */
  readonly cited: ReadonlySet<string>;
  readonly x: (day: Day) => number;
  readonly top: number;
  readonly bottom: number;
  readonly right: number;
}

/** Each filing at its effective date, named in whichever of two lanes has room. */
export function FilingMarks({ filings, cited, x, top, bottom, right }: MarksProps): VNode {
  const isCrowded = filings.length > CROWD;
  const lanes: [number, number][][] = isCrowded ? [] : [[], []];
  const citedFirst = filings.toSorted((a, b) => Number(cited.has(b.filing)) - Number(cited.has(a.filing)));
  return (
    <g>
      {citedFirst.map(({ filing, title, effective }) => {
        const at = x(effective);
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
              <text x={middle} y={top - 20 - lane * LANE}>
                {lane >= 0 && filing}
              </text>
            </a>
          </g>
        );
      })}
    </g>
  );
}
