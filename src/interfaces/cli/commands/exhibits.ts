import { join } from 'node:path';
import { needed } from '../../../../events/values/forms/shared-fields';
import { grouped, plural } from '../../../../events/values/text';
import operation, { type Exhibits } from '../../../features/exhibits/exhibits';
import { FILE_NAMES } from '../../../features/exhibits/files';
import { sizeOf } from '../../../platform/given-file';
import { command } from '../command';
import { paragraphs, table } from '../show/table';
import { footer, notes, signed, staleBanner } from '../show/words';

function showExhibits(answer: Exhibits): string {
  const { filing, from, to, sheets, files, classes, warnings } = answer;
  const rows = classes.map((it) => [
    it.class,
    grouped(it.before),
    grouped(it.after),
    signed(it.change),
    it.percent && signed(it.percent),
  ]);
  return paragraphs(
    staleBanner(warnings),
    [
      `Wrote the exhibits of ${filing}, with ${plural(sheets.length, 'sheet')}:`,
      ...files.map(({ path }) => `  ${path}`),
    ].join('\n'),
    rows.length > 0 && table(['class', `>bill on ${from}`, `>on ${to}`, '>change', '>%'], rows),
    notes(warnings),
    footer(answer),
  );
}

export default command({
  operation,
  args: ['filing'],
  examples: ['exhibits 20-17 --determinants 20-17.csv --out papers --utility "NW Natural"'],
  async run({ session, typed: { filing = '', out }, ask }) {
    const isFile = /\.(ya?ml|json)$/i.test(filing) || sizeOf(filing) > 0;
    if (isFile) session.read.push(filing);
    for (const name of FILE_NAMES) session.destination(join(needed('out', out), name));
    session.respond(await ask(isFile ? { filing: undefined, file: filing } : {}), showExhibits);
  },
});
