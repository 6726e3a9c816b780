const MB = 1024 * 1024;

/** What a file may hold. `docs/draft.md` states each one. A table has the limits of every table. */
export const DRAFT_LIMITS = {
  fileBytes: 32 * MB,
  textBytes: 4 * MB,
  pdfPages: 1000,
  sheets: 2000,
  sheetPrices: 5000,
  ratesOfCharge: 300,
  classes: 1000,
  bills: 200,
  dates: 1200,
  tableCells: 200_000,
} as const;
