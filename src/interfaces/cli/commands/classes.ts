import operation from '../../../features/overview/classes';
import type { Classes } from '../../../features/overview/classes';
import { command, printing } from '../command';
import { paragraphs, table } from '../show/table';
import { footer } from '../show/words';

function show(answer: Classes): string {
  const rows = answer.classes.map(({ class: code, name, options, coverage }) => [
    code,
    name,
    coverage.findLast(({ from }) => from <= answer.on)?.certainty ?? 'missing',
    coverage[0]?.from,
    Object.entries(options)
      .map(([option, values]) => `${option}=${values.join('|')}`)
      .join(' '),
  ]);
  return paragraphs(table(['class', 'name', `on ${answer.on}`, 'first rates', 'options'], rows), footer(answer));
}

export default command({
  operation,
  args: ['classes'],
  examples: ['classes --on 2020-11-01'],
  run: printing(show),
});
