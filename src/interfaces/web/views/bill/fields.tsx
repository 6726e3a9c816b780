import type { VNode } from 'preact';
import { labelOf } from '../../messages';
import { ListTick } from '../../parts/controls';
import { Choice, Entry, FileField } from '../../parts/fields';
import { componentName, usePlace } from '../../place';
import type { Problem } from '../../problem';
import { usageUnit } from '../../words';
import { type Demand, weatherActual, weatherNormal } from './request';

interface FigureProps {
  readonly name: string;
  readonly hint?: string;
  readonly many?: boolean;
  readonly wide?: boolean;
  readonly problem: Problem | undefined;
}

/** Its label is the one that a message calls it by. */
export function Figure({ name, many, problem, ...more }: FigureProps): VNode {
  const value = usePlace().route.get(name);
  const type = many ? 'text' : 'figure';
  return <Entry {...{ name, value, type, ...more }} label={labelOf(name)} invalid={problem?.field === name} />;
}

export function DemandFields(props: { demands: readonly Demand[]; wide?: boolean; problem?: Problem }): VNode {
  const { demands, wide, problem } = props;
  const hint = (name: Demand): string =>
    `Maximum ${name === 'mddv' ? 'daily' : 'hourly'} delivery volume, in ${usageUnit()}`;
  return (
    <>
      {demands.map((name) => (
        <Figure key={name} {...{ wide, name, problem }} hint={hint(name)} />
      ))}
    </>
  );
}

export function LeaveOut({ charges }: { charges: readonly { charge: string; known: boolean }[] }): VNode {
  const place = usePlace();
  const names = new Set([...charges.map(({ charge }) => charge), ...place.route.all('without')]);
  const isUnknown = (name: string): boolean => charges.some(({ charge, known }) => charge === name && !known);
  return (
    <fieldset>
      <legend>Leave out</legend>
      {[...names].map((name) => (
        <ListTick
          key={name}
          name="without"
          value={name}
          label={componentName(place, name) + (isUnknown(name) ? ' (not on record)' : '')}
        />
      ))}
    </fieldset>
  );
}

const FILE_SETTINGS = {
  weatherUnit: { f: '°F', c: '°C', 'tenths-c': 'Tenths of °C' },
  dateOrder: { 'month-first': 'Month first', 'day-first': 'Day first' },
  decimal: { point: 'Point', comma: 'Comma' },
};

export function WeatherFields({ problem }: { problem: Problem | undefined }): VNode {
  const { route } = usePlace();
  const hasFile = [weatherNormal.use(), weatherActual.use()].some(Boolean);
  return (
    <fieldset>
      <legend>Weather adjustment (optional)</legend>
      <Figure name="hddNormal" problem={problem} />
      <Figure name="hddActual" problem={problem} />
      <details open={hasFile || undefined}>
        <summary>Use daily temperatures instead</summary>
        <div class="fields">
          <FileField
            label={labelOf('weatherNormal')}
            hint="Daily normals, or years to average"
            chosen={weatherNormal}
          />
          <FileField
            label={labelOf('weatherActual')}
            hint="Daily temperatures, as NOAA exports them"
            chosen={weatherActual}
          />
          {hasFile &&
            Object.entries(FILE_SETTINGS).map(([name, choices]) => (
              <Choice
                key={name}
                {...{ name, label: labelOf(name), value: route.get(name) }}
                choices={[['', 'As the file shows'], ...Object.entries(choices)]}
              />
            ))}
        </div>
      </details>
    </fieldset>
  );
}
