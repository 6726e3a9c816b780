import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { UNITS } from '../../../../../events/values/units';
import { type Forecast, forecastSource } from '../../../../features/forecast/report';
import type { FileText } from '../../files';
import { Entry } from '../../parts/fields';
import { useWriter } from '../../parts/report-text';
import { usePlace } from '../../place';
import type { Problem } from '../../problem';
import { customersParam, type Route } from '../../route';
import { useAnswer } from '../../use-answer';
import { useCaseInputs, usualForecast } from './inputs';

function asFile({ rows, unit }: Forecast, route: Route): FileText | undefined {
  const lines = rows.map(({ class: code, block, therms, customers, average_therms: average }) =>
    [code, block, therms, customers ?? route.get(customersParam(code)), average]
      .map((cell) => `"${String(cell ?? '').replaceAll('"', '""')}"`)
      .join(),
  );
  const titles = `class,block,${UNITS[unit].field},customers,average_${UNITS[unit].field}`;
  return lines.length > 0 ? { name: 'The forecast', text: [titles, ...lines].join('\n') } : undefined;
}

/** Until a file is chosen, the book's own volumes stand in. Postings have no customers, so it asks for those. */
export function ForecastField({ problem }: { problem?: Problem }): VNode {
  const { route } = usePlace();
  const { api, form } = useCaseInputs();
  const { answer, busy } = useAnswer(form.file('determinants') ? undefined : api.get('forecast'));
  const usual = answer && asFile(answer, route);
  useLayoutEffect(() => usualForecast(api.book).set(usual), [usual?.text]);
  const { write } = useWriter();
  const rows = answer?.rows ?? [];
  const uncounted = rows.filter((row) => !rows.some((it) => it.class === row.class && it.customers !== null));
  return (
    <>
      {form.fields('determinants', problem)}
      {(busy || usual) && (
        <p class="aside" aria-busy={busy}>
          {answer && write(['With no file, the volumes are ', forecastSource(answer), '.'])}
        </p>
      )}
      {[...new Set(uncounted.map((row) => row.class))].map((code) => (
        <Entry
          key={code}
          type="figure"
          label={`Customers in ${code}`}
          name={customersParam(code)}
          value={route.get(customersParam(code))}
        />
      ))}
    </>
  );
}
