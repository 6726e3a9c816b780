import type { PublicPart, Tokens } from './tokens';

export abstract class ServerSettings {
  readonly ledger?: string;
  abstract readonly host: string;
  /** 0 picks a free one. */
  abstract readonly port: number;
  /** With none, the server is read-only. */
  readonly tokens?: Tokens;
  /** What a caller with no token may read. By default `rates` if there are tokens, and otherwise `all`. */
  readonly public?: PublicPart;
  /** Names that the server answers to, besides its own. `*` is any. */
  readonly allowedHosts?: readonly string[];
  /** Answer every request in this thread, where a test can stand in for the clock or a limit. */
  readonly oneThread?: boolean;
  /** Called with faults that are the operator's business, and not the caller's. */
  abstract readonly report: (message: string) => void;
}
