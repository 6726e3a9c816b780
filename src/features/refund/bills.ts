import { monthWith } from '../../../events/accounts/month';
import { RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { asBilled } from '../../../projections/timeline/billed';
import type { Assurance } from '../../../projections/timeline/evidence';
import { fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import type { BooksService } from '../../platform/ledger/books.service';
import type { Checked } from '../../platform/operations/operation';
import { Pace } from '../../platform/pace';
import { together } from '../../pricing/comparison/sample-bill';
import { Pricer } from '../../pricing/pricer';
import { billTerms } from '../../pricing/request';
import { billColumns, type BillFileOptions, RowRequests, viewFor } from '../rebill';
import { BAD, CANCEL, openUsage, OVERLAPPING, type Periods, SKIPPED } from '../usage';
import type { Overpaid } from './interest';

export interface OverpaidOnBills extends Assurance {
  readonly tariff: Tariff;
  readonly overpaid: readonly Overpaid[];
}

/**
 * Each bill that closes within the days, as it was known on its closing day, less the same bill as now known. One row
 * that cannot be priced refuses the file, since a refund that lacks it would be too small.
 */
export async function overpaidOnBills(
  books: BooksService,
  given: GivenFile,
  settings: Checked<BillFileOptions>,
  isWanted: (tariff: Tariff, code: string, closing: string) => boolean,
): Promise<OverpaidOnBills> {
  const options = { name: given.name, ...settings };
  const file = await openUsage(given.source, options, await billColumns(books, options));
  try {
    const tariff = await viewFor(books, file, options);
    const requests = new RowRequests(file, tariff, options);
    const [sums, pace] = [new Map<string, Overpaid>(), new Pace()];
    let assurance = together([]);
    const addRow = (periods: Periods, row: number): void => {
      const { rows, states, faults } = periods;
      if (states[row] === BAD) throw new RatebookError('bad-row', faults.get(row) ?? '');
      const request = requests.readRequest(periods, row, requests.readClass(rows, row));
      const then = asBilled(tariff, request.to);
      if (then === tariff || !isWanted(tariff, request.class, request.to)) return;
      const account = rows.text(row, file.places.get('account') ?? -1);
      if (account === '') throw new RatebookError('bad-row', 'the row names no account.');
      if (states[row] === OVERLAPPING)
        throw new RatebookError(
          'bad-row',
          'another row of the account bills these days, so they would be refunded twice.',
        );
      const usage = requests.requestedUsage(request, requests.readUsage(periods, row));
      const terms = billTerms(tariff, request);
      const billed = Pricer.of(then).total({ ...terms, strict: false }, usage);
      const due = Pricer.of(tariff).total(terms, usage);
      assurance = together([assurance, due.plan]);
      const amount = new Exact(billed.total).minus(due.total).times(states[row] === CANCEL ? -1 : 1);
      const names = { account, class: request.class, month: monthWith(request.to) };
      const key = JSON.stringify(names);
      sums.set(key, { ...names, amount: amount.plus(sums.get(key)?.amount ?? 0) });
    };
    for await (const periods of file.periods) {
      for (let row = 0; row < periods.rows.count; row += 1) {
        try {
          if (periods.states[row] !== SKIPPED) addRow(periods, row);
        } catch (error) {
          if (!(error instanceof RatebookError)) throw error;
          throw fileFault(error.code, file.name, periods.rows.line(row), error.wording, error.field);
        }
        if (pace.isDue) await pace.rest();
      }
    }
    return { tariff, overpaid: [...sums.values()], ...assurance };
  } finally {
    await file.close();
  }
}
