import type { LedgerOptions } from '../../platform/ledger/location';

export interface ServerSettings extends LedgerOptions {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** What a write must present. Without one, the server is read-only. */
  readonly token?: string;
  /** Names that the server answers to, besides its own. `*` is any. */
  readonly allowedHosts?: readonly string[];
  /** Hears of faults that are the operator's business, and not the caller's. */
  readonly report: (message: string) => void;
}

export const SETTINGS = Symbol('ServerSettings');
