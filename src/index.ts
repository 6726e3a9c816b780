import type { LedgerOptions } from './ledger/location';
import { Ratebook } from './ratebook';
import { RatebookModule, startContext } from './ratebook.module';

export { RatebookError } from '../events/error';
export { Ratebook, RatebookModule };
export type { LedgerOptions };
export type { Bill } from './billing/bill';
export type { BillRequest } from './billing/request';
export type { Rates, RatesQuestion } from './rates/rates.service';

export type OpenRatebook = Ratebook & { close(): Promise<void> };

/** Opens a ledger outside any NestJS application. Close it when you are done. */
export async function openRatebook(options: LedgerOptions = {}): Promise<OpenRatebook> {
  const context = await startContext(options);
  return Object.assign(context.get(Ratebook), { close: () => context.close() });
}
