import { BrokenChain, CommitReader } from '../../../events/log/commit';
import { badField } from '../../../events/values/error';
import { Required } from '../../../events/values/forms/shape';
import { mention, say, worded } from '../../../events/values/wording';
import { selectorOf } from '../../platform/ledger/book-selector';
import { type Receipt, receiptOf } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { destination } from '../../platform/tables/given-file';
import { type Destination, writeWhole } from '../../platform/tables/output';
import { eventLine, headerLine } from './export-format';

export class ExportRequest extends BookQuestion {
  @Required(destination, 'Where to write it. On the command line, by default standard output.')
  readonly out!: Destination;
}

export interface Exported extends Receipt {
  readonly events: number;
  /** Why the export stops early, if the chain is broken. */
  readonly broken: string | null;
}

/** Writes the book's whole commits: up to `at`, or up to a break in the chain. */
export default operation({
  summary: 'Write a book as JSON Lines',
  input: ExportRequest,
  routes: ['GET export'],
  readsStore: true,
  async run({ out, ...question }, { books, log }, names): Promise<Exported> {
    const id = await books.choose(question.book, selectorOf(question));
    // A plain position needs no projections, so a book that cannot be folded can still be exported.
    const needsBook = (question.atFiling ?? question.recordedOn) !== undefined;
    const at = needsBook ? (await books.tariff(question)).view.position : question.at;
    const reader = new CommitReader(id);
    const lines: string[] = [];
    let broken: BrokenChain | undefined;
    try {
      for await (const page of log.read(id, 0)) {
        for (const event of page.slice(0, (at ?? Infinity) - lines.length)) {
          reader.read(event);
          lines.push(eventLine(event));
        }
        if (lines.length === at) break;
      }
      if (lines.length !== at) reader.finish();
    } catch (error) {
      if (!(error instanceof BrokenChain) || reader.whole.position === 0) throw error;
      broken = error;
    }
    if (!broken && at !== undefined && at > lines.length) {
      throw badField('at', say`${mention('at')} is ${at}, but ${id} has only ${lines.length} events.`);
    }
    const { whole } = reader;
    const text = headerLine(id, whole) + lines.slice(0, whole.position).join('');
    await writeWhole(out, async (write) => write(Buffer.from(text)));
    return { ...receiptOf(id, whole), events: whole.position, broken: broken ? worded(broken.wording, names) : null };
  },
});
