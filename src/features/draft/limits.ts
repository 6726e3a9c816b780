import { pastLimit } from '../../platform/file-error';

const MB = 1024 * 1024;

/** What a file may hold. `docs/draft.md` states each one. A table has the limits of every table. */
export const DRAFT_LIMITS = {
  fileBytes: 32 * MB,
  textBytes: 4 * MB,
  pdfPages: 1000,
  sheets: 2000,
  prices: 5000,
  ratesOfCharge: 300,
  classes: 1000,
  bills: 200,
  dates: 1200,
  figures: 200_000,
} as const;

/** Refuses a file in which `holder`, such as `the table`, has too many of something. */
export function checkLimit(file: string, holder: string, count: number, things: keyof typeof DRAFT_LIMITS): void {
  if (count > DRAFT_LIMITS[things]) throw pastLimit(file, undefined, holder, DRAFT_LIMITS[things], things);
}
