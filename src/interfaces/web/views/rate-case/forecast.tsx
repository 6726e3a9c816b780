import type { ComponentChildren } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import { type Forecast, forecastSource } from '../../../../features/forecast/report';
import type { FileText } from '../../files';
import { useAnswer } from '../../parts/answer';
import { Field } from '../../parts/fields';
import { Form } from '../../parts/form';
import { makeWriter } from '../../parts/report-text';
import { customersParam, route } from '../../route';

/** A new proposal builds on what is approved, whatever another view was counting. */
export const APPROVED = { includeProposed: undefined };

/** What every question of a rate case starts from: the forecast, and the charges that are left out of it. */
export interface ChosenForecast {
  readonly values: { readonly determinants: File | FileText | undefined; readonly without: unknown };
  readonly fields: ComponentChildren;
}

function asFile({ rows, unit }: Forecast): FileText | undefined {
  const lines = rows.map(({ class: code, block, therms, customers, average_therms: average }) =>
    [code, block, therms, customers ?? route.get(customersParam(code)), average]
      .map((cell) => `"${String(cell ?? '').replaceAll('"', '""')}"`)
      .join(),
  );
  const titles = `class,block,${UNITS[unit].field},customers,average_${UNITS[unit].field}`;
  return lines.length > 0 ? { name: 'The forecast', text: [titles, ...lines].join('\n') } : undefined;
}

/** Until a file is chosen, the book's own volumes stand in. Postings have no customers, so it asks for those. */
export function useForecast(): ChosenForecast {
  const form = new Form('pga', { determinants: { param: 'forecast' }, without: { param: 'leaveOut', wide: true } });
  const file = form.file('determinants');
  const { answer } = useAnswer('forecast', !file && APPROVED);
  const usual = answer && asFile(answer);
  const rows = answer?.rows ?? [];
  const uncounted = rows.filter((row) => !rows.some((it) => it.class === row.class && it.customers !== null));
  const fields = [
    form.fields('without determinants'),
    usual && <p class="aside">With no file, the volumes are {makeWriter().write(forecastSource(answer))}.</p>,
    [...new Set(uncounted.map((row) => row.class))].map((code) => (
      <Field key={code} type="figure" label={`Customers in ${code}`} name={customersParam(code)} />
    )),
  ];
  return { values: { ...APPROVED, determinants: file ?? usual, without: form.values.without }, fields };
}
