import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { calendarMonth, type Day, dayNumber, firstOfMonth } from '../../../../events/values/calendar';
import { money, monthName } from '../words';
import { linear, magnitude, type Scale, ticks } from './scale';

/** A line of a legend: the classes of its swatch, and what that stands for. */
export type Key = readonly [swatch: string, meaning: ComponentChildren];

export function Swatch({ of }: { of: string }): VNode {
  return <span class={`swatch ${of}`} aria-hidden="true" />;
}

interface ChartProps {
  readonly label: string;
  /** A chart that has links in it is no mere image. */
  readonly role?: 'img' | 'group';
  readonly height: number;
  readonly legend: readonly (Key | false)[];
  readonly children: (width: number) => ComponentChildren;
}

/** A chart is drawn at its real width, so that its text is never scaled. */
export function Chart({ label, role = 'img', height, legend, children }: ChartProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(box.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <div class="chart" ref={box}>
      <svg {...{ width, height, role }} aria-label={`${label}. The table has the figures.`}>
        {width > 0 && children(width)}
      </svg>
      <ul class="legend">{legend.map((key) => key && <li>{[key[0] && <Swatch of={key[0]} />, key[1]]}</li>)}</ul>
    </div>
  );
}

const STEPS_IN_MONTHS = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];

/** Years, or months where the span is short, as many as there is room for. */
function timeMarks([from, to]: readonly [Day, Day], x: Scale): [Day, string][] {
  const aMonth = x(30.44) - x(0);
  const step = STEPS_IN_MONTHS.find((months) => months * aMonth > (months < 12 ? 70 : 42)) ?? 12;
  const marks: [Day, string][] = [];
  for (let day = firstOfMonth(from); day <= to; day = firstOfMonth(day, 1)) {
    const [year, month] = [day.slice(0, 4), calendarMonth(day)];
    if (day >= from && (Number(year) * 12 + month - 1) % step === 0)
      marks.push([day, step < 12 ? `${monthName(month)} ${year}` : year]);
  }
  return marks;
}

interface Plot {
  readonly days: readonly [from: Day, to: Day];
  readonly values: readonly [low: number, high: number];
  readonly box: { top: number; right: number; bottom: number };
  /** How far below the plot the dates are written. */
  readonly gap: number;
}

/** Money against time: the place of a day's start, the height of an amount, and the two axes. */
export function timePlot({ days, values, box, gap }: Plot): { x: (day: Day) => number; y: Scale; axes: VNode } {
  const marks = ticks(...values, 6);
  const left = Math.max(...marks.map((tick) => money(tick).length)) * 7.2 + 10;
  const x = linear([dayNumber(days[0]), dayNumber(days[1])], [left, box.right]);
  const y = linear(values, [box.bottom, box.top]);
  const axes = (
    <g aria-hidden="true">
      {marks.map((tick) => (
        <g class={magnitude(tick) === 0 ? 'grid zero' : 'grid'} transform={`translate(0 ${y(magnitude(tick))})`}>
          <line x1={left} x2={box.right} />
          <text x={left - 8} y={4} text-anchor="end">
            {money(tick)}
          </text>
        </g>
      ))}
      {timeMarks(days, x).map(([day, name]) => (
        <g class="grid" transform={`translate(${x(dayNumber(day))} ${box.bottom + gap})`}>
          <line y2={5} />
          <text y={19} text-anchor="middle">
            {name}
          </text>
        </g>
      ))}
    </g>
  );
  return { x: (day) => x(dayNumber(day)), y, axes };
}
