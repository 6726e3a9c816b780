import operation from '../../../features/overview/timeline';
import type { Timeline } from '../../../features/overview/timeline';
import { command, printing } from '../command';
import { paragraphs, table } from '../show/table';
import { footer } from '../show/words';

function show(answer: Timeline): string {
  const rows = answer.periods.flatMap(({ from, to, certainty, charges }) => {
    const lines = charges.map(({ charge, per, blocks }) => [charge, per, blocks.map(({ rate }) => rate).join(' / ')]);
    return (lines.length > 0 ? lines : [[]]).map((line, at) => [
      ...(at === 0 ? [from, to, certainty] : ['', '', '']),
      ...line,
    ]);
  });
  const titles = ['from', 'to', 'certainty', 'charge', 'per', 'rate by block'];
  return paragraphs(`Class ${answer.class}, ${answer.name}`, table(titles, rows), footer(answer));
}

export default command({
  operation,
  args: ['class'],
  examples: ['timeline 2 --from 2020-01-01 --to 2021-12-31'],
  run: printing(show),
});
