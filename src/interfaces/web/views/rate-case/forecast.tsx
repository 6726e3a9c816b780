import type { ComponentChildren } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import { type Forecast, forecastSource } from '../../../../features/forecast/report';
import type { BookApi } from '../../api';
import type { FileText } from '../../files';
import { Entry } from '../../parts/fields';
import { useForm } from '../../parts/form';
import { useWriter } from '../../parts/report-text';
import { usePlace } from '../../place';
import { customersParam, type Route } from '../../route';
import { useAnswer } from '../../use-answer';

/** What every question of a rate case starts from. The forms share it. */
export interface CaseInputs {
  /** A new proposal builds on what is approved, whatever another view was counting. */
  readonly api: BookApi;
  /** The forecast, and the charges that are left out of it. */
  readonly values: { readonly determinants: File | FileText | undefined; readonly without: unknown };
  readonly fields: ComponentChildren;
}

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
export function useCaseInputs(): CaseInputs {
  const { route, api: shown } = usePlace();
  const api = shown.knowing({ ...shown.knowledge, includeProposed: undefined });
  const form = useForm('pga', { determinants: { param: 'forecast' }, without: { param: 'leaveOut', wide: true } });
  const file = form.file('determinants');
  const { answer, busy } = useAnswer(!file && api.ask('forecast'));
  const usual = answer && asFile(answer, route);
  const { write } = useWriter();
  const rows = answer?.rows ?? [];
  const uncounted = rows.filter((row) => !rows.some((it) => it.class === row.class && it.customers !== null));
  const fields = [
    form.fields('without determinants'),
    (busy || usual) && (
      <p class="aside" aria-busy={busy}>
        {answer && write(['With no file, the volumes are ', forecastSource(answer), '.'])}
      </p>
    ),
    [...new Set(uncounted.map((row) => row.class))].map((code) => (
      <Entry key={code} type="figure" label={`Customers in ${code}`} name={customersParam(code)} />
    )),
  ];
  return { api, values: { determinants: file ?? usual, without: form.values.without }, fields };
}
