import type { Change, Sheet } from './change';
import { changedClasses, isRuleChange } from './change-values';

export function describeSheet(sheet: Sheet | null): string {
  if (!sheet) return 'quoted';
  return `${sheet.number} ${sheet.revision === 0 ? 'original' : `rev. ${sheet.revision}`}`;
}

export function changeName(change: Change): string {
  const words = isRuleChange(change) ? [change.rule, change.id] : [change.charge, change.component ?? 'restated'];
  return [...new Set(words)].filter(Boolean).join(' ');
}

export function summarizeChange(change: Change): string {
  const classes = changedClasses(change);
  const who = classes.length > 4 ? `${classes.length} classes` : classes.join(' ') || 'the whole book';
  return `${changeName(change)} for ${who} (${describeSheet(change.sheet ?? null)})`;
}
