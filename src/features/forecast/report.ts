import type { Month } from '../../../events/accounts/month';
import type { Figure } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import { aside, headline, report, type Report, table } from '../../reports/report';
import { asFigures, keyedColumns } from '../../reports/table';
import { figure, joined, month, rateClass, text, type Text } from '../../reports/text';

/** A row of billing determinants, in the book's unit. */
export interface ForecastRow {
  readonly class: string;
  readonly block: number | null;
  readonly therms: Figure;
  /** Postings have no customers, so only a shipped forecast gives them. */
  readonly customers: Figure | null;
  readonly average_therms: Figure | null;
}

export interface Forecast extends Answer {
  /** The classes that have a whole year posted, and its last month. */
  readonly posted: readonly { readonly class: string; readonly through: Month }[];
  /** The name of the shipped forecast, where any figure is from it. */
  readonly shipped: string | null;
  /** The classes that have neither. */
  readonly absent: readonly string[];
  readonly rows: readonly ForecastRow[];
}

export function forecastSource({ posted, shipped, absent }: Forecast): Text {
  const months = posted.map(({ through }) => through);
  const last = months.sort().at(-1);
  const sources = [last && text`the year posted up to ${month(last)}`, shipped && `the shipped forecast ${shipped}`];
  return [joined(sources, ', or else '), absent.length > 0 && ` (with nothing for class ${absent.join(', ')})`];
}

const NO_FORECAST =
  'No class has twelve whole months of volumes posted. Write the determinants yourself, with the columns class, block, therms and customers.';

export function forecastReport(answer: Forecast): Report {
  const { rows, unit } = answer;
  if (rows.length === 0) return report(answer, [aside(NO_FORECAST)]);
  return report(answer, [
    headline("A year's volumes", ['from ', forecastSource(answer)]),
    table<ForecastRow>({
      label: 'Forecast',
      rows,
      columns: [
        { title: 'Class', key: 'class', cell: (row) => rateClass(row.class) },
        { title: 'Block', key: 'block', cell: ({ block }) => block },
        { title: UNITS[unit].many, key: UNITS[unit].field, cell: ({ therms }) => figure(therms) },
        { title: 'Customers', key: 'customers', cell: ({ customers }) => figure(customers) },
        ...(rows.some((row) => row.average_therms) ? keyedColumns<ForecastRow>(asFigures('average_therms')) : []),
      ],
    }),
  ]);
}
