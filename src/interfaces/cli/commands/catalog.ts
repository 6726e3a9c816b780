import operation, { type BookCatalog } from '../../../features/overview/catalog';
import { command, printing } from '../command';
import { paragraphs, table } from '../show/table';
import { footer } from '../show/words';

function show(answer: BookCatalog): string {
  const classes = answer.classes.map(({ class: code, name }) => [code, name]);
  const components = answer.components.map(({ component, name, role }) => [component, name, role]);
  return paragraphs(
    table(['class', 'name'], classes),
    table(['component', 'name', 'role'], components),
    footer(answer),
  );
}

export default command({ operation, examples: ['catalog'], run: printing(show) });
