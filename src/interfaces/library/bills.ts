import { LRUCache } from 'lru-cache';
import { badField, RatebookError, StoreError } from '../../../events/values/error';
import { libraryNames } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import bill, { BillRequest } from '../../features/bills/bill';
import type { BooksService } from '../../platform/ledger/books.service';
import type { Ledger } from '../../platform/ledger/ledger';
import { Pace } from '../../platform/pace';
import type { Bill } from '../../pricing/bill';
import { checkRequest } from './methods';

export type BillRequests = Iterable<BillRequest> | AsyncIterable<BillRequest>;
export type BillOrError = (Bill & { readonly error?: undefined }) | { readonly error: RatebookError };

/** Reads the store once for each view and class, and holds each book at the position at which it was first met. */
function holdBooks(books: BooksService): Pick<BooksService, 'tariff'> {
  const positions = new Map<string, number>();
  const views = new LRUCache<string, Tariff>({ max: 500 });
  return {
    async tariff(question, has) {
      const { book, at, atFiling, recordedOn, knownOn, includeProposed, allowStale } = question;
      const key = JSON.stringify([book, at, atFiling, recordedOn, knownOn, includeProposed, allowStale, has]);
      let tariff = views.get(key);
      if (tariff) return tariff;
      tariff = await books.tariff(question, has);
      const { id } = tariff.book;
      if ((at ?? atFiling ?? recordedOn) === undefined) {
        if (!positions.has(id)) positions.set(id, tariff.view.position);
        tariff = await books.tariff({ ...question, book: id, at: positions.get(id) });
      }
      views.set(key, tariff);
      return tariff;
    },
  };
}

/** Prices each request in turn. A failure of the store ends the run, since it is not the fault of any one request. */
export async function* priceAll(
  requests: BillRequests,
  ledger: Ledger,
  allowPaths: boolean,
): AsyncGenerator<BillOrError, void> {
  if (!(Symbol.iterator in Object(requests) || Symbol.asyncIterator in Object(requests)))
    throw badField('requests', 'The requests must be a list, or another iterable.');
  const held = { books: holdBooks(ledger.books), clock: ledger.clock } as Ledger;
  const pace = new Pace();
  const price = async (request: unknown): Promise<Bill> =>
    bill.run(checkRequest(BillRequest, [request], allowPaths), held, libraryNames);
  for await (const request of requests) {
    yield await price(request).catch((error: unknown) => {
      if (!(error instanceof RatebookError) || error instanceof StoreError) throw error;
      return { error };
    });
    if (pace.isDue) await pace.rest();
  }
}
