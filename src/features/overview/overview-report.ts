import { type Report, report, table } from '../../reports/report';
import { badge, day, text } from '../../reports/text';
import type { BookCatalog } from './catalog';
import type { Classes, ClassOverview } from './classes';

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
