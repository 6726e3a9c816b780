import { Required } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { destination } from '../../platform/given-file';
import { type Destination, writeWhole } from '../../platform/output';
import { type Exported, ExportQuestion, prepareExport } from './book-export';

export class ExportRequest extends ExportQuestion {
  @Required(destination, 'Where to write it. On the command line, by default standard output.')
  readonly out!: Destination;
}

export default operation({
  summary: "Write a book's events as JSON Lines, or its rates as an SQLite file",
  input: ExportRequest,
  routes: ['GET export'],
  readsStore: true,
  async run({ out, ...question }, ledger, names): Promise<Exported> {
    const { exported, produce } = await prepareExport(question, ledger, names);
    await writeWhole(out, produce);
    return exported;
  },
});
