import type { VNode } from 'preact';
import { dayNumber } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import type { RatePeriod } from '../../../features/overview/timeline-report';
import type { FilingSummary, Period } from '../answers';
import { usePlace } from '../place';
import { useWidth } from '../use-size';
import { days, money, titled } from '../words';
import { extentOf, FamilyKeys, layersOf, Swatch } from './layers';
import { linear, magnitude, ticks } from './scale';
import { CROWD, FilingMarks, TimeAxis, ValueAxis, valueAxisWidth } from './axes';

const MEANINGS: Record<Period['certainty'] | 'proposed', string> = {
  filed: 'Filed: on a tariff sheet',
  reported: 'Reported: quoted by an exhibit',
  proposed: 'Proposed: not approved',
  stale: 'Stale: its successor is not on record',
  missing: 'Missing: no rates on record',
};

const TOP = 54;
const RIBBON = 20;

function Patterns(): VNode {
  return (
    <defs>
      <pattern id="stripes" width="8" height="8" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width="2" height="8" />
      </pattern>
      <pattern id="dots" width="8" height="8" patternUnits="userSpaceOnUse">
        <circle cx="4" cy="4" r="1" />
      </pattern>
    </defs>
  );
}

interface StepChartProps {
  readonly label: string;
  readonly steps: readonly RatePeriod[];
  readonly chosen: RatePeriod | undefined;
  readonly filings: readonly FilingSummary[];
}

export function StepChart({ label, steps, chosen, filings }: StepChartProps): VNode {
  const { route } = usePlace();
  const [box, width] = useWidth();
  const [from, to] = [steps[0]?.from ?? '', steps.at(-1)?.to ?? ''];
  const stacks = steps.map(({ parts, rate }) => (rate === UNKNOWN ? [] : layersOf(parts)));
  const [least, most] = extentOf(stacks.flat());
  const [low, high] = least === most ? [0, 1] : [least * 1.1, most + (most - least) * 0.1];
  const marks = ticks(low, high, 6);
  const left = valueAxisWidth(marks);
  const bottom = TOP + (width < 600 ? 220 : 300);
  const x = linear([dayNumber(from), dayNumber(to) + 1], [left, width - 8]);
  const y = linear([low, high], [bottom, TOP]);
  const edges = (step: RatePeriod): [number, number] => [x(dayNumber(step.from)), x(dayNumber(step.to) + 1)];
  const hasRate = (step: RatePeriod | undefined): step is RatePeriod =>
    ![undefined, null, UNKNOWN].includes(step?.rate);
  const runs = steps.filter(({ certainty }, at) => certainty !== steps[at - 1]?.certainty);

  const drawStep = (step: RatePeriod, index: number): VNode => {
    const [start, end] = edges(step);
    const [room, level, before] = [end - start, y(magnitude(step.rate)), steps[index - 1]];
    const [under, over] = extentOf(stacks[index] ?? []);
    const text =
      step.certainty === 'missing' ? 'No rates on record' : step.rate === null ? 'Not listed' : money(step.rate);
    return (
      <a
        key={step.from}
        class={`step ${step.certainty}`}
        href={route.with({ on: step.from, page: undefined })}
        tabindex={steps.length > CROWD ? -1 : undefined}
        aria-current={step === chosen || undefined}
      >
        <title>{`${days(step.from, step.to)}: ${step.certainty}, ${text}`}</title>
        <rect class="backdrop" x={start} y={TOP} width={room} height={bottom - TOP} />
        {stacks[index]?.map((layer) => (
          <g key={layer.part.component} class={`layer ${layer.paint}`}>
            <rect x={start} y={y(layer.high)} width={room} height={y(layer.low) - y(layer.high)} />
          </g>
        ))}
        {step.certainty === 'stale' && (
          <rect class="texture" x={start} y={y(over)} width={room} height={y(under) - y(over)} />
        )}
        {step.certainty === 'missing' && <rect class="texture" x={start} y={TOP} width={room} height={bottom - TOP} />}
        {hasRate(step) && (
          <path class="rate" d={`M${start} ${hasRate(before) ? y(magnitude(before.rate)) : level}V${level}H${end}`} />
        )}
        {text.length * 7.6 < room && (
          <text
            class={hasRate(step) ? 'strong halo' : 'quiet halo'}
            x={start + room / 2}
            y={hasRate(step) ? y(over) - 7 : (TOP + bottom) / 2}
            text-anchor="middle"
          >
            {text}
          </text>
        )}
      </a>
    );
  };

  const drawRun = (run: RatePeriod, index: number): VNode => {
    const [start] = edges(run);
    const room = x(dayNumber(runs[index + 1]?.from ?? to) + (runs[index + 1] ? 0 : 1)) - start;
    return (
      <g key={run.from} class={`ribbon ${run.certainty}`} transform={`translate(${start} ${bottom + 6})`}>
        <rect width={room} height={RIBBON} />
        {run.certainty.length * 7.4 < room && (
          <text x={room / 2} y={14} text-anchor="middle">
            {run.certainty === 'stale' ? 'STALE' : titled(run.certainty)}
          </text>
        )}
      </g>
    );
  };

  const parts = steps.flatMap((step) => step.parts);
  return (
    <div class="chart" ref={box}>
      {width > 0 && (
        <svg width={width} height={bottom + RIBBON + 32} role="group" aria-label={`${label}, as a stepped chart`}>
          <Patterns />
          <ValueAxis marks={marks} y={y} left={left} right={width - 8} />
          <g aria-hidden="true">{runs.map(drawRun)}</g>
          {steps.map(drawStep)}
          <TimeAxis from={from} to={to} x={x} y={bottom + RIBBON + 6} />
          <FilingMarks
            filings={filings.filter(({ effective }) => from <= effective && effective <= to)}
            cited={new Set(parts.map(({ filing }) => filing))}
            {...{ x, top: TOP, bottom, right: width }}
          />
        </svg>
      )}
      <ul class="legend">
        <FamilyKeys parts={parts} />
        <li>
          <Swatch of="filing cited" />A filing that this rate comes from
        </li>
        <li>
          <Swatch of="filing" />
          Another filing
        </li>
      </ul>
      <ul class="legend">
        {Object.entries(MEANINGS)
          .filter(([certainty]) => runs.some((run) => run.certainty === certainty))
          .map(([certainty, meaning]) => (
            <li key={certainty}>
              <Swatch of={certainty} />
              {meaning}
            </li>
          ))}
      </ul>
    </div>
  );
}
