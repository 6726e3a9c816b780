import type { Day } from '../../../events/values/calendar';
import type { BillRequest } from '../../pricing/request';
import type { TableFormat } from '../../platform/tables/encoder';
import type { UsageSettings } from '../usage';

/** The other view of the ledger. What it doesn't say is as in the main view. */
export interface EarlierView {
  readonly at?: number;
  readonly knownOn?: Day;
  readonly includeProposed?: boolean;
}

export interface RebillProgress {
  readonly rows: number;
  readonly bytesRead: number;
}

/** A field of a bill fills in for a column that is missing or a cell that is empty. */
export interface RebillOptions extends Partial<Omit<BillRequest, 'therms' | 'dth' | 'ccf' | 'mcf'>>, UsageSettings {
  /** By default the one that the output's name ends in, or else CSV. */
  readonly format?: TableFormat;
  /** Bills each row in this view too, and gives the refund: that total less the main view's. */
  readonly before?: EarlierView;
  readonly onProgress?: (progress: RebillProgress) => void;
}

/** The view that the command line's flags or a query's fields name, if they name one. */
export function earlierViewOf(at?: number, knownOn?: Day, withoutProposals = false): EarlierView | undefined {
  if (at === undefined && knownOn === undefined && !withoutProposals) return undefined;
  return { at, knownOn, includeProposed: withoutProposals ? false : undefined };
}
