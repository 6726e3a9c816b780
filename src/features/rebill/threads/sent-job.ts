import type { Commit } from '../../../../events/log/commit';
import type { Names } from '../../../../events/values/wording';
import { Book } from '../../../../projections/book';
import { Folds } from '../../../../projections/folds';
import { Tariff } from '../../../../projections/tariff';
import type { View } from '../../../../projections/view';
import { BILL_INPUTS } from '../../../pricing/inputs';
import { CellReader, Quantities } from '../../usage';
import type { Job } from '../batch-biller';

/** A job as data that can be copied to another thread, where its objects get their methods back. */
export interface SentJob extends Pick<Job, 'file' | 'options' | 'format'> {
  readonly book: string;
  readonly commits: readonly Commit[];
  readonly main: View;
  readonly before: View | undefined;
}

const FOR_ROWS = ['class', 'classMap', 'thermFactor', 'strict', 'monthly', 'weatherAccount'] as const;

export function toSend({ file: { titles, places, cells, quantities }, views, options, format }: Job): SentJob {
  const { main, before } = views;
  const fields = [...FOR_ROWS, ...BILL_INPUTS.map(({ field }) => field)];
  const last = Math.max(main.view.position, before?.view.position ?? 0);
  return {
    file: { titles, places, cells, quantities },
    options: Object.fromEntries(fields.map((field) => [field, options[field]])),
    format,
    book: main.book.id,
    commits: main.book.folds.commits.filter(({ head }) => head.position <= Math.max(last, main.book.head.position)),
    main: main.view,
    before: before?.view,
  };
}

export function received({ file, options, format, book: id, commits, main, before }: SentJob, names: Names): Job {
  const folds = new Folds();
  for (const commit of commits) folds.apply(commit);
  const book = new Book(id, folds);
  Object.setPrototypeOf(file.cells, CellReader.prototype);
  Object.setPrototypeOf(file.quantities, Quantities.prototype);
  const views = { main: new Tariff(book, main), before: before && new Tariff(book, before) };
  return { file, views, options, format, names };
}
