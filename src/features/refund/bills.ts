import { monthWith } from '../../../events/accounts/month';
import { addDays, type Day, dayNumber, LAST_DAY } from '../../../events/values/calendar';
import { attempt, RatebookError } from '../../../events/values/error';
import type { Tariff } from '../../../projections/tariff';
import { asBilled } from '../../../projections/timeline/billed';
import type { Assurance } from '../../../projections/timeline/evidence';
import { fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import type { BooksService } from '../../platform/ledger/books.service';
import { memoized } from '../../platform/memoized';
import type { Checked } from '../../platform/operations/operation';
import { Pace } from '../../platform/pace';
import type { Answers } from '../../pricing/bulk/bulk-pricer';
import { CentsPricer } from '../../pricing/bulk/cents-pricer';
import { together } from '../../pricing/comparison/sample-bill';
import type { BillPlan, BillTerms, Usage } from '../../pricing/plan';
import { Pricer } from '../../pricing/pricer';
import { billTerms } from '../../pricing/request';
import { billColumns, type BillFileOptions, RowRequests, viewFor } from '../rebill';
import { BAD, CANCEL, openUsage, OVERLAPPING, type Periods, SKIPPED } from '../usage';
import type { Overpaid } from './interest';

const BILLED_TWICE = 'another row of the account bills these days, so they would be refunded twice.';

export interface OverpaidOnBills extends Assurance {
  readonly tariff: Tariff;
  readonly overpaid: readonly Overpaid[];
}

type PlanPricer = CentsPricer<BillPlan | RatebookError>;

const PLANS: Answers<BillPlan | RatebookError> = { planned: (answer) => ({ answer }), refused: (error) => error };

/** A bill that is refused throws, in the words of the view `wordedFor`, which must have the same rates. */
function priceInCents(pricer: PlanPricer, terms: BillTerms, usage: Usage, wordedFor: Tariff): [BillPlan, bigint] {
  const metering = { from: dayNumber(terms.from), to: dayNumber(terms.to), therms: usage.therms, quantities: usage };
  const plan = pricer.price(pricer.onTerms(terms), metering, usage.mddv);
  if (!(plan instanceof RatebookError)) return [plan, BigInt(pricer.cents)];
  const reworded = attempt(() => Pricer.of(wordedFor).total(terms, usage));
  throw reworded instanceof RatebookError ? reworded : plan;
}

/**
 * The pricer of the bills that closed on a day. The days between one filing or decision and the next share one, which
 * sees the book as it was known on the last of them.
 */
function earlierPricers(tariff: Tariff, shared: RowRequests['defaults']): (closing: Day) => PlanPricer {
  const news = tariff.book.filings
    .standings(tariff.view)
    .flatMap(({ version, decisions }) => [version.opening.issued, ...decisions.map(({ decision }) => decision.date)])
    .sort();
  const before = memoized((next: Day) => new CentsPricer(tariff.seenAs({ knownOn: addDays(next, -1) }), shared, PLANS));
  return memoized((closing: Day) => before(news.find((day) => day > closing) ?? LAST_DAY));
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
    const [now, earlier] = [
      new CentsPricer(tariff, requests.defaults, PLANS),
      earlierPricers(tariff, requests.defaults),
    ];
    const [overpaid, plans, pace] = [[] as Overpaid[], new Set<BillPlan>(), new Pace()];
    const addRow = (periods: Periods, row: number): void => {
      const { rows, states, faults } = periods;
      if (states[row] === BAD) throw new RatebookError('bad-row', faults[row] ?? '');
      const request = requests.readRequest(periods, row, requests.readClass(rows, row));
      const then = asBilled(tariff, request.to);
      if (then === tariff || !isWanted(tariff, request.class, request.to)) return;
      const account = rows.text(row, file.places.get('account') ?? -1);
      if (account === '') throw new RatebookError('bad-row', 'the row names no account.');
      if (states[row] === OVERLAPPING) throw new RatebookError('bad-row', BILLED_TWICE);
      const usage = requests.requestedUsage(request, requests.readUsage(periods, row));
      const terms = billTerms(tariff, request);
      const [, billed] = priceInCents(earlier(request.to), { ...terms, strict: false }, usage, then);
      const [plan, due] = priceInCents(now, terms, usage, tariff);
      plans.add(plan);
      const principal = states[row] === CANCEL ? due - billed : billed - due;
      overpaid.push({ class: request.class, account, month: monthWith(request.to), principal });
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
    return { tariff, overpaid, ...together([...plans]) };
  } finally {
    await file.close();
  }
}
