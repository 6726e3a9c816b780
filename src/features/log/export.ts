import { Required } from '../../../events/values/forms/shape';
import { plural } from '../../../events/values/text';
import { operation } from '../../platform/operations/operation';
import { type Destination, ForceField, wouldReplace, writeWhole } from '../../platform/output';
import { destination, fileSize } from '../../platform/given-file';
import { type BookExport, type Exported, ExportQuestion, prepareExport } from './book-export';
import { exportReport } from './report';

export class ExportRequest extends ExportQuestion {
  @Required(destination, 'Where to write it. On the command line, by default standard output.')
  readonly out!: Destination;
  @ForceField readonly force?: boolean;
}

/** An export replaces only an earlier one that it holds all of. */
function whyKeep(path: string, { exported, headerIn, hashAt, leftOut = [] }: BookExport): string | undefined {
  if (fileSize(path) === 0) return undefined;
  if (!headerIn) return `${path} is there already`;
  const earlier = headerIn(path);
  if (!earlier) return `${path} is there already, and is not an export of this format as ratebook wrote it`;
  const { book, head, lost } = earlier;
  if (book !== exported.book) return `${path} is an export of another book, ${book}`;
  if (head.position > exported.events) {
    const cause = exported.broken === null ? '' : ', since the ledger is damaged';
    return `${path} has ${plural(head.position, 'event')}, and this export would have only ${exported.events}${cause}`;
  }
  if (hashAt?.(head.position) !== head.hash) return `${path} has another history of ${book} than the ledger has`;
  const dropped = leftOut.find(({ document, position }) => position <= head.position && !lost.includes(document));
  return dropped && `${path} has the document ${dropped.document}, which is damaged in the ledger`;
}

export default operation({
  summary: "Write a book's events as JSON Lines, its rates as an SQLite file, or a class's year as URDB JSON",
  input: ExportRequest,
  examples: [
    'export --out nw-natural-or.jsonl',
    'export --format sqlite --out rates.sqlite',
    'export --format urdb --class 2 --from 2020-11-01 --out homes.json',
  ],
  report: exportReport,
  routes: ['GET export'],
  readsStore: true,
  async run({ out, force, ...question }, ledger, names): Promise<Exported> {
    const prepared = await prepareExport(question, ledger, names);
    const why = typeof out === 'string' && !force ? whyKeep(out, prepared) : undefined;
    if (why !== undefined) throw wouldReplace(why);
    await writeWhole(out, prepared.produce, { copyOf: ledger.log.address });
    return prepared.exported;
  },
});
