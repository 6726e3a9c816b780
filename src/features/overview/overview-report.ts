import type { Day } from '../../../events/values/calendar';
import type { Answer } from '../../../projections/answer';
import type { RateClass } from '../../../projections/catalog/classes';
import type { ComponentInfo } from '../../../projections/tariff';
import { type Report, report, table } from '../../reports/report';
import { badge, day, text } from '../../reports/text';
import type { BillNeeds } from './bill-needs';
import type { Coverage } from './periods';

export interface CoveredSpan {
  readonly from: Day;
  /** Null for the last span. */
  readonly to: Day | null;
  readonly certainty: Coverage;
}

export interface ClassOverview {
  readonly class: string;
  readonly name: string;
  readonly options: RateClass['options'];
  /** With the default options, from the first day with rates. */
  readonly coverage: readonly CoveredSpan[];
  /**
   * The nearest day with filed rates. It is `on` if that day has them, or else the start of the last filed rates before
   * it, or else the first day with any.
   */
  readonly nearestFiled: Day | null;
  readonly bill: BillNeeds | null;
}

export interface Classes extends Answer {
  readonly on: Day;
  readonly classes: readonly ClassOverview[];
}

export interface NamedClass extends Pick<RateClass, 'name' | 'options'> {
  readonly class: string;
}

export interface NamedComponent extends ComponentInfo {
  readonly component: string;
}

export interface BookCatalog extends Answer {
  readonly on: Day;
  readonly classes: readonly NamedClass[];
  readonly components: readonly NamedComponent[];
}

export function catalogReport(catalog: BookCatalog): Report {
  return report(catalog, [
    table({
      label: 'Classes',
      rows: catalog.classes,
      columns: [
        { title: 'Class', cell: (row) => row.class },
        { title: 'Name', cell: ({ name }) => name },
      ],
    }),
    table({
      label: 'Components',
      rows: catalog.components,
      columns: [
        { title: 'Component', cell: ({ component }) => component },
        { title: 'Name', cell: ({ name }) => name },
        { title: 'Role', cell: ({ role }) => role },
      ],
    }),
  ]);
}

export function classesReport(answer: Classes): Report {
  const certainty = ({ coverage }: ClassOverview): string =>
    coverage.findLast(({ from }) => from <= answer.on)?.certainty ?? 'missing';
  const choices = ({ options }: ClassOverview): string[] =>
    Object.entries(options).map(([option, values]) => `${option}=${values.join('|')}`);
  return report(answer, [
    table({
      label: 'Classes',
      rows: answer.classes,
      columns: [
        { title: 'Class', cell: (row) => row.class },
        { title: 'Name', cell: ({ name }) => name },
        { title: text`On ${day(answer.on)}`, cell: (row) => badge(certainty(row)) },
        { title: 'First rates', cell: ({ coverage }) => day(coverage[0]?.from) },
        { title: 'Options', cell: (row) => choices(row).join(' ') },
      ],
    }),
  ]);
}
