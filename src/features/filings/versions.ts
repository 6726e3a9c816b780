import { changeName } from '../../../events/filings/change-summary';
import { isRuleChange, listSettings, type Setting } from '../../../events/filings/change-values';
import type { Filing } from '../../../events/filings/filing';
import type { FilingCommit } from '../../../events/log/commit';
import { recordedFiling } from '../../../events/log/filing-events';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError, refusal } from '../../../events/values/error';
import { firstFew, plural } from '../../../events/values/text';
import { mention, say } from '../../../events/values/wording';
import type { Standing } from '../../../projections/register/filing-register';
import type { Mistake } from '../audit';
import type { ReadFile } from './check-filings';
import { type Edit, editsBetween, pairUp } from './edits';

/** A version is named by its content, so that the name holds in every copy of a ledger. */
export function versionName({ opening }: FilingCommit): string {
  return opening.digest.slice(0, 12);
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

/**
 * A filing's settings. A change that ends a charge sets no component, so it gets an entry of its own, and its removal
 * is noticed too.
 */
function settingsIn({ changes }: Filing): Setting[] {
  return changes.flatMap((change) => {
    const settings = listSettings(change);
    if (isRuleChange(change)) return settings.map((it) => ({ ...it, name: changeName(change) }));
    if (settings.length === 0) return [{ change, name: change.charge, value: change.restates ?? {} }];
    return settings.map((it) => ({ ...it, name: changeName({ ...change, component: it.name }) }));
  });
}

/** A correction is the whole filing, so what its file leaves out is gone. A value under a mended name is still there. */
export function removedChanges(old: Filing, file: ReadFile): Mistake[] {
  const removed = pairUp(settingsIn(old), settingsIn(file.filing), [
    ({ code, name, value }) => [code, name, value],
    ({ code, name }) => [code, name],
    ({ code, value }) => [code, value],
    ({ name, value }) => [name, value],
  ]).flatMap(([before, after]) => (before && !after ? before : []));
  if (removed.length === 0) return [];
  const count = new Set(removed.map(({ change }) => change)).size;
  const names = firstFew([...new Set(removed.map(({ name }) => name))]);
  const reason = `This removes all or part of ${count} of the filing's ${plural(old.changes.length, 'change')}: ${names}. A correction takes the place of the whole filing, so its file must have every change that stays.`;
  const classes = [...new Set(removed.flatMap(({ code }) => code ?? []))];
  return [{ code: 'removes-changes', filing: old.filing, classes, fault: file.fault(['changes'], reason) }];
}
