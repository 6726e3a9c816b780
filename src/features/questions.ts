/** The everyday operations. They are listed apart because the command has a smaller bundle with only these. */
export const QUESTIONS = {
  rates: () => import('./rates/rates'),
  history: () => import('./rates/history'),
  changes: () => import('./changes/changes'),
  terms: () => import('./rates/terms'),
  diff: () => import('./rates/diff'),
  catalog: () => import('./overview/catalog'),
  classes: () => import('./overview/classes'),
  timeline: () => import('./overview/timeline'),
  bill: () => import('./bills/bill'),
  credit: () => import('./bills/credit'),
  mddv: () => import('./mddv/mddv'),
  rebill: () => import('./rebill/rebill'),
};
