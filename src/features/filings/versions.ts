import type { Change } from '../../../events/filings/change';
import { isRuleChange, componentValues } from '../../../events/filings/change-values';
import type { Filing } from '../../../events/filings/filing';
import type { FilingCommit } from '../../../events/log/commit';
import { filingOf } from '../../../events/log/filing-events';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError, refusal } from '../../../events/values/error';
import { scalar } from '../../../events/values/forms/scalars';
import { plural } from '../../../events/values/text';
import { mention, say, the } from '../../../events/values/wording';
import type { Standing } from '../../../projections/register/filing-register';
import type { Mistake } from '../audit';
import type { ReadFile } from './check-filings';
import { changeName, type Edit, editsBetween, pairUp } from './edits';

/** A version is named by its content, so that the name holds in every copy of a ledger. */
export function versionName({ opening }: FilingCommit): string {
  return opening.digest.slice(0, 12);
}

/** It also reads a filing's ETag, which starts with the version. */
export const versionForm = scalar({
  wanted: "a filing's version: the 12 hexadecimal digits that `filing` shows",
  accepts: (value) => typeof value === 'string' && /^[0-9a-f]{12}$/.test(value),
  schema: { type: 'string' },
  placeholder: 'version',
  read: (typed) => /^(?:w\/)?"?([0-9a-f]{12})/.exec(typed.toLowerCase())?.[1],
});

export function recordedFiling({ opening, changes }: FilingCommit): Filing {
  return filingOf(opening, changes);
}

function describeCorrection({ first, opening }: FilingCommit): string {
  return `the correction${first.by ? ` by ${first.by}` : ''} ("${opening.reason ?? ''}")`;
}

const editKey = ({ field, before, after }: Edit): string => canonicalJson([field, before, after]);

/**
 * Refuses a correction that was made from another version than the one that stands. If it does not say which version it
 * mends, the sign of that is a value that goes back to what it was before an earlier correction.
 */
export function refuseLostUpdate(
  { version, versions }: Standing,
  file: ReadFile,
  edits: readonly Edit[],
  mends: readonly string[] | undefined,
): void {
  const [{ filing }, current] = [version.opening, versionName(version)];
  if (mends?.includes(current)) return;
  if (mends) {
    const since = versions.length > 1 ? `, after ${describeCorrection(version)}` : '';
    const message = `Nothing was recorded. Filing ${filing} is at version ${current}${since}, and this mends ${mends.join(' or ')}. Make your edits again in the filing as it now stands.`;
    throw new RatebookError('stale-version', message, { field: 'mends' });
  }
  const undoneBy = new Map<string, FilingCommit>();
  versions.slice(1).forEach((correction, at) => {
    const back = editsBetween(recordedFiling(version), recordedFiling(versions[at] as FilingCommit));
    for (const edit of back) undoneBy.set(editKey(edit), correction);
  });
  const faults = edits.flatMap((edit) => {
    const undone = undoneBy.get(editKey(edit));
    const move = `goes back from ${edit.before ?? 'nothing'} to ${edit.after ?? 'nothing'}`;
    return undone ? file.fault([], `${edit.field} ${move}, which undoes ${describeCorrection(undone)}.`) : [];
  });
  if (faults.length === 0) return;
  const summary = say`Nothing was recorded. This undoes an earlier correction of filing ${filing}. Bring that correction into your file, or if you mean to undo it, give ${mention('mends', current)}:`;
  throw refusal('undoes-correction', summary, faults);
}

/** Once an approval has given the date, the filing's own no longer moves a rate. */
export function overruledDate({ version, decisions }: Standing, file: ReadFile): Mistake[] {
  const { filing, effective } = file.filing;
  const ordered = decisions.findLast(({ decision }) => decision.effective)?.decision.effective;
  if (ordered === undefined || effective === ordered || effective === version.opening.effective) return [];
  const reason = say`Its approval set the date to ${the.day(ordered)}, so ${the.day(effective)} would have no effect. To mend that date, correct the decision with ${the.command('decide')}.`;
  return [{ code: 'never-applies', filing, classes: [], fault: file.fault(['effective'], reason) }];
}

/** One value for one class, a whole rule, or the end of a charge. */
interface Setting {
  readonly change: Change;
  readonly code?: string;
  readonly name: string;
  readonly value: unknown;
}

function listSettings({ changes }: Filing): Setting[] {
  return changes.flatMap((change): Setting[] => {
    if (isRuleChange(change)) return [{ change, name: changeName(change), value: change.with }];
    const values = componentValues(change).map((it) => ({ ...it, change, name: `${change.charge} ${it.component}` }));
    return values.length > 0 ? values : [{ change, name: change.charge, value: change.restates }];
  });
}

/** A correction is the whole filing, so what its file leaves out is gone. A value under a mended name is still there. */
export function removedChanges(old: Filing, file: ReadFile): Mistake[] {
  const removed = pairUp(listSettings(old), listSettings(file.filing), [
    ({ code, name, value }) => canonicalJson([code ?? null, name, value]),
    ({ code, name }) => `${code} ${name}`,
    ({ code, value }) => canonicalJson([code ?? null, value]),
    ({ name, value }) => canonicalJson([name, value]),
  ]).flatMap(([before, after]) => (before && !after ? before : []));
  if (removed.length === 0) return [];
  const count = new Set(removed.map(({ change }) => change)).size;
  const names = [...new Set(removed.map(({ name }) => name))];
  const listed = names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '');
  const reason = `This removes all or part of ${count} of the filing's ${plural(old.changes.length, 'change')}: ${listed}. A correction takes the place of the whole filing, so its file must have every change that stays.`;
  const classes = [...new Set(removed.flatMap(({ code }) => code ?? []))];
  return [{ code: 'removes-changes', filing: old.filing, classes, fault: file.fault(['changes'], reason) }];
}
