import type { VNode } from 'preact';
import { addDays, type Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import type { RatePeriod } from '../../../features/overview/timeline-report';
import type { FilingSummary } from '../answers';
import { isPhone } from '../parts/layout';
import { route } from '../route';
import { days, money, titled } from '../words';
import { Chart, type Key, timePlot } from './chart';
import { CROWD, FilingMarks } from './filing-marks';
import { extent, families, stackLayers } from './layers';
import { magnitude } from './scale';

const MEANINGS: readonly Key[] = [
  ['filed', 'Filed: on a tariff sheet'],
  ['reported', 'Reported: quoted by an exhibit'],
  ['proposed', 'Proposed: not approved'],
  ['stale', 'Stale: its successor is not on record'],
  ['missing', 'Missing: no rates on record'],
];

const TEXTURES: Readonly<Record<string, string>> = { stale: 'url(#stripes)', missing: 'url(#dots)' };

const [TOP, RIBBON] = [54, 20];

const hasRate = (step: RatePeriod | undefined): step is RatePeriod => ![undefined, null, UNKNOWN].includes(step?.rate);

interface StepChartProps {
  readonly label: string;
  readonly steps: readonly RatePeriod[];
  readonly chosen: RatePeriod | undefined;
  readonly filings: readonly FilingSummary[];
}

export function StepChart({ label, steps, chosen, filings }: StepChartProps): VNode {
  const [from, end] = [steps[0]?.from as Day, addDays(steps.at(-1)?.to as Day, 1)];
  const stacks = steps.map(({ parts, rate }) => (rate === UNKNOWN ? [] : stackLayers(parts)));
  const [least, most] = extent(stacks.flat());
  const values = least === most ? ([0, 1] as const) : ([least * 1.1, most + (most - least) * 0.1] as const);
  const bottom = TOP + (isPhone.value ? 220 : 300);
  const runs = steps.filter(({ certainty }, at) => certainty !== steps[at - 1]?.certainty);
  const parts = steps.flatMap((step) => step.parts);

  const draw = (width: number): VNode => {
    const box = { top: TOP, right: width - 8, bottom };
    const { x, y, axes } = timePlot({ days: [from, end], values, box, gap: RIBBON + 6 });
    const drawStep = (step: RatePeriod, index: number): VNode => {
      const [start, level, before] = [x(step.from), y(magnitude(step.rate)), steps[index - 1]];
      const room = x(steps[index + 1]?.from ?? end) - start;
      const band = (upper: number, lower: number, paint?: string, fill = 'transparent'): VNode => (
        <rect class={paint} fill={fill} x={start} y={upper} width={room} height={lower - upper} />
      );
      const texture = (upper: number, lower: number): VNode => band(upper, lower, undefined, TEXTURES[step.certainty]);
      const [under, over] = extent(stacks[index] ?? []);
      const figure = step.rate === null ? 'Not listed' : money(step.rate);
      const text = step.certainty === 'missing' ? 'No rates on record' : figure;
      const riser = hasRate(before) ? y(magnitude(before.rate)) : level;
      const [look, height] = hasRate(step) ? ['strong', y(over) - 7] : [undefined, (TOP + bottom) / 2];
      return (
        <a
          key={step.from}
          class={`step ${step.certainty}`}
          href={route.with({ on: step.from, page: undefined })}
          tabindex={steps.length > CROWD ? -1 : undefined}
          aria-current={step === chosen || undefined}
        >
          <title>{`${days(step.from, step.to)}: ${step.certainty}, ${text}`}</title>
          {band(TOP, bottom, 'backdrop')}
          {stacks[index]?.map(({ paint, low, high }) => band(y(high), y(low), `layer ${paint}`))}
          {hasRate(step) ? texture(y(over), y(under)) : texture(TOP, bottom)}
          {hasRate(step) && <path class="rate" d={`M${start} ${riser}V${level}h${room}`} />}
          {text.length * 7.6 < room && <text class={look} x={start + room / 2} y={height} children={text} />}
        </a>
      );
    };
    const drawRun = ({ from: start, certainty }: RatePeriod, index: number): VNode => {
      const room = x(runs[index + 1]?.from ?? end) - x(start);
      return (
        <g class={`ribbon ${certainty}`} transform={`translate(${x(start)} ${bottom + 6})`} aria-hidden="true">
          <rect width={room} height={RIBBON} />
          <text x={room / 2} y={14}>
            {certainty.length * 7.4 < room && (certainty === 'stale' ? 'STALE' : titled(certainty))}
          </text>
        </g>
      );
    };
    const marked = filings.filter(({ effective }) => from <= effective && effective < end);
    return (
      <>
        <pattern id="stripes" width="8" height="8" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect width="2" height="8" fill="#c77d1a55" />
        </pattern>
        <pattern id="dots" width="8" height="8" patternUnits="userSpaceOnUse">
          <circle cx="4" cy="4" r="1" fill="#b4bec9" />
        </pattern>
        {axes}
        {runs.map(drawRun)}
        {steps.map(drawStep)}
        <FilingMarks filings={marked} cited={new Set(parts.map(({ filing }) => filing))} {...{ x, ...box }} />
      </>
    );
  };

  const legend: Key[] = [
    ...families(parts).map(([family, name]): Key => [family, name]),
    ['filing cited', 'A filing that this rate comes from'],
    ['filing', 'Another filing'],
    ...MEANINGS.filter(([certainty]) => runs.some((run) => run.certainty === certainty)),
  ];
  const height = bottom + RIBBON + 32;
  return <Chart label={`${label}, as a stepped chart`} role="group" {...{ height, legend }} children={draw} />;
}
