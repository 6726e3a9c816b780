import type { VNode } from 'preact';
import { UNKNOWN } from '../../../../events/values/figure';
import type { WaterfallRow } from '../../../features/rates/diff-report';
import { linear, magnitude, type Scale } from './scale';

const FILLS = { total: '#33506e', up: '#d9693c', down: '#2a958a' };

/** The running total after each step, and the scale that they are drawn on. */
function layOut(steps: readonly WaterfallRow[]): { levels: number[]; isCut: boolean; place: Scale } {
  let level = 0;
  const levels = steps.map(({ amount, part }) => (level = (part ? level : 0) + magnitude(amount)));
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  // Small changes to a large figure would be slivers on a scale from zero.
  const floor = least - (most - least) / 2;
  const isCut = most > least && floor > 0;
  const scale = linear([isCut ? floor : Math.min(0, least), Math.max(0, most)], [0, 99.5]);
  return { levels, isCut, place: (value) => Math.max(0, scale(value)) };
}

function bar({ steps, step }: { steps: readonly WaterfallRow[]; step: WaterfallRow }): VNode {
  const { levels, isCut, place } = layOut(steps);
  const at = steps.indexOf(step);
  const end = levels[at] ?? 0;
  const start = step.part ? (levels[at - 1] ?? 0) : 0;
  const [from, to] = [place(Math.min(start, end)), place(Math.max(start, end))];
  const [top, bottom] = [`${place(step.part ? start : end)}%`, `${place(end)}%`];
  const move = end < start ? FILLS.down : FILLS.up;
  const [fill, width] = [step.part ? move : FILLS.total, Math.max(to - from, start === end ? 0 : 0.3)];
  return (
    <svg class="fall" aria-hidden="true">
      {at > 0 && <line x1={top} x2={top} y1="0" y2="50%" />}
      {at < steps.length - 1 && <line x1={bottom} x2={bottom} y1="50%" y2="100%" />}
      <svg y="50%" overflow="visible">
        <rect fill={fill} x={`${from}%`} width={`${width}%`} y="-10" height="20" />
        {isCut && !step.part && <path d="M18-11l-8 22M25-11l-8 22" />}
      </svg>
    </svg>
  );
}

function scale(steps: readonly WaterfallRow[]): VNode | false {
  if (steps.some(({ amount }) => amount === UNKNOWN))
    return <p class="aside">A figure is not on record, so the change cannot be drawn.</p>;
  return layOut(steps).isCut && <p class="aside">The totals' bars are cut short, so that the steps can be seen.</p>;
}

/** Fills the slots of a diff's table of causes, which then looks as well as it reads. */
export const WATERFALL = { bar, scale };
