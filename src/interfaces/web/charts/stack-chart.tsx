import type { VNode } from 'preact';
import { UNKNOWN } from '../../../../events/values/figure';
import type { CitedBlock } from '../answers';
import { useWidth } from '../use-size';
import { blockName, money } from '../words';
import { extentOf, FamilyKeys, layersOf, Swatch } from './layers';
import { linear, magnitude, ticks } from './scale';

const AXIS = 24;
const LETTER = 7.4;

/** A bar for each block, with its components side by side and a mark where they come to. */
export function StackChart({ label, blocks }: { label: string; blocks: readonly CitedBlock[] }): VNode {
  const [box, width] = useWidth();
  const stacks = blocks.map(({ components }) => layersOf(components));
  const [low, high] = extentOf(stacks.flat());
  const x = linear([low, high], [2, width - 2]);
  const isSingle = blocks.length === 1;
  const [bar, gap] = isSingle ? [52, 26] : [24, 26];
  const height = blocks.length * (bar + gap) + 6 + AXIS;
  const fits = (text: string, room: number): boolean => text.length * LETTER + 14 < room;
  return (
    <div class="chart" ref={box}>
      {width > 0 && (
        <svg
          width={width}
          height={height}
          role="img"
          aria-label={`${label}, as a stacked bar. The table has the figures.`}
        >
          {ticks(low, high, Math.max(5, width / 110)).map((tick) => {
            const at = x(magnitude(tick));
            return (
              <g key={tick} class={magnitude(tick) === 0 ? 'grid zero' : 'grid'}>
                <line x1={at} x2={at} y1={isSingle ? gap - 4 : height - AXIS - 6} y2={height - AXIS + 4} />
                <text x={at} y={height - 6} text-anchor={at < 8 ? 'start' : at > width - 8 ? 'end' : 'middle'}>
                  {money(tick)}
                </text>
              </g>
            );
          })}
          {blocks.map(({ rate }, index) => {
            const top = index * (bar + gap) + gap;
            const net = x(magnitude(rate));
            const name = isSingle ? '' : blockName(blocks, index);
            const text = rate === UNKNOWN ? 'Total not on record' : money(rate);
            const start = Math.min(x(0), width - (name.length + text.length + 2) * LETTER);
            const end = Math.max(net, start + (name.length + text.length + 2) * LETTER);
            return (
              <g key={index}>
                <text class="quiet" x={start} y={top - 7}>
                  {name}
                </text>
                <text class="strong" x={end} y={top - 7} text-anchor="end">
                  {text}
                </text>
                {stacks[index]?.map(({ part, paint, low: from, high: to }) => {
                  const room = x(to) - x(from);
                  const lines = (isSingle ? [part.name, money(part.rate)] : [part.name]).filter((it) => fits(it, room));
                  return (
                    <g key={part.component} class={`layer ${paint}`}>
                      <title>{`${part.name}: ${money(part.rate)}`}</title>
                      <rect x={x(from)} y={top} width={room} height={bar} />
                      {lines.map((line, at) => (
                        <text key={at} x={x(from) + 9} y={top + bar / 2 + 4.5 + (at - (lines.length - 1) / 2) * 18}>
                          {line}
                        </text>
                      ))}
                    </g>
                  );
                })}
                {rate !== UNKNOWN && <line class="net" x1={net} x2={net} y1={top - 3} y2={top + bar + 3} />}
              </g>
            );
          })}
        </svg>
      )}
      <ul class="legend">
        <FamilyKeys parts={blocks[0]?.components ?? []} sums={isSingle} />
        <li>
          <Swatch of="net" />
          {low < 0 ? 'The rate, after the credits left of zero' : 'The rate'}
        </li>
      </ul>
    </div>
  );
}
