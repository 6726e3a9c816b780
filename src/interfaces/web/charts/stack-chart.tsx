import type { VNode } from 'preact';
import { addFigures, UNKNOWN } from '../../../../events/values/figure';
import type { CitedBlock } from '../answers';
import { blockName, money } from '../words';
import { Chart, type Key } from './chart';
import { extent, families, stackLayers } from './layers';
import { linear, magnitude, type Scale, ticks } from './scale';

const [AXIS, GAP, LETTER] = [24, 26, 7.4];

/** A bar for each block, with its components side by side and a mark where they come to. */
export function StackChart({ label, blocks }: { label: string; blocks: readonly CitedBlock[] }): VNode {
  const stacks = blocks.map(({ components }) => stackLayers(components));
  const [low, high] = extent(stacks.flat());
  const tops = blocks.map(({ upTo }) => upTo);
  const isSingle = blocks.length === 1;
  const bar = isSingle ? 52 : 24;
  const height = blocks.length * (bar + GAP) + 6 + AXIS;

  const drawBlock = (x: Scale, width: number, { rate }: CitedBlock, index: number): VNode => {
    const net = x(magnitude(rate));
    const name = isSingle ? '' : blockName(tops, index);
    const text = rate === UNKNOWN ? 'Total not on record' : money(rate);
    const length = (name.length + text.length + 2) * LETTER;
    const start = Math.min(x(0), width - length);
    return (
      <g transform={`translate(0 ${index * (bar + GAP) + GAP})`}>
        <text x={start} y={-7}>
          {name}
        </text>
        <text class="strong" x={Math.max(net, start + length)} y={-7} text-anchor="end">
          {text}
        </text>
        {stacks[index]?.map(({ part, paint, low: from, high: to }) => {
          const room = x(to) - x(from);
          const lines = (isSingle ? [part.name, money(part.rate)] : [part.name]).filter(
            (it) => it.length * LETTER + 14 < room,
          );
          return (
            <g class={`layer ${paint}`}>
              <title>{`${part.name}: ${money(part.rate)}`}</title>
              <rect x={x(from)} width={room} height={bar} />
              {lines.map((line, at) => (
                <text x={x(from) + 9} y={bar / 2 + 4.5 + (at - (lines.length - 1) / 2) * 18}>
                  {line}
                </text>
              ))}
            </g>
          );
        })}
        {rate !== UNKNOWN && <line class="net" x1={net} x2={net} y1={-3} y2={bar + 3} />}
      </g>
    );
  };

  const draw = (width: number): VNode[] => {
    const x = linear([low, high], [2, width - 2]);
    const axis = ticks(low, high, Math.max(5, width / 110)).map((tick) => {
      const at = x(magnitude(tick));
      return (
        <g class={magnitude(tick) === 0 ? 'grid zero' : 'grid'}>
          <line x1={at} x2={at} y1={isSingle ? GAP - 4 : height - AXIS - 6} y2={height - AXIS + 4} />
          <text x={at} y={height - 6} text-anchor={at < 8 ? 'start' : at > width - 8 ? 'end' : 'middle'}>
            {money(tick)}
          </text>
        </g>
      );
    });
    return [...axis, ...blocks.map((block, index) => drawBlock(x, width, block, index))];
  };

  const legend = families(blocks[0]?.components ?? []).map(([family, name, rates]): Key => [
    family,
    [name, ' ', isSingle && <strong>{money(addFigures(rates))}</strong>],
  ]);
  legend.push(['net', low < 0 ? 'The rate, after the credits left of zero' : 'The rate']);
  return <Chart label={`${label}, as a stacked bar`} {...{ height, legend }} children={draw} />;
}
