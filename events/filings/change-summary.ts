import type { Change, Sheet } from './change';
import { changedClasses, isRuleChange } from './change-values';

export function describeSheet(sheet: Sheet | null): string {
  if (!sheet) return 'quoted';
  return `${sheet.number} ${sheet.revision === 0 ? 'original' : `rev. ${sheet.revision}`}`;
}

export function summaryOfChange(change: Change): string {
  const classes = changedClasses(change);
  const what = isRuleChange(change) ? [change.rule, change.id] : [change.charge, change.component ?? 'restated'];
  const who = classes.length > 4 ? `${classes.length} classes` : classes.join(' ') || 'the whole book';
  return `${what.filter(Boolean).join(' ')} for ${who} (${describeSheet(change.sheet ?? null)})`;
}
