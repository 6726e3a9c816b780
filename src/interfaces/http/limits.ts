import { MAX_FILE_BYTES } from '../../features/filings/filing-text';

/** What a request may take. `docs/api.md` states each one. */
export const LIMITS = {
  bodyBytes: MAX_FILE_BYTES,
  usageBytes: 128 * 1024 ** 2,
  /** Room for a source document and its filings. */
  formBytes: 40 * 1024 ** 2,
  formFiles: 2000,
  depth: 20,
  textLength: 1000,
  listLength: 200,
  pageLength: 1000,
  /** The most items in all the lists that a thread keeps for their later pages. */
  openItems: 100_000,
  openListMs: 300_000,
  keptBytes: 16 * 1024 ** 2,
  rebillsAtOnce: 4,
  feedsAtOnce: 100,
  feedBeatMs: 15_000,
  headersMs: 10_000,
  requestMs: 60_000,
  rebillMs: 120_000,
  readyMs: 2000,
  shutdownMs: 25_000,
};
