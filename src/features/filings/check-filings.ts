import { canonicalJson } from '../../../events/values/canonical-json';
import { type Fault, refusal } from '../../../events/values/error';
import type { Filing } from '../../../events/filings/filing';
import { describePath } from '../../../events/values/forms/form';
import type { LedgerEvent } from '../../../events/log/ledger-event';
import { type Book, whatIf } from '../../../projections/book';
import { Tariff } from '../../../projections/tariff';
import { checkAppendSize } from '../../platform/event-log/event-log';
import { missingConditions } from './checks/conditions';
import type { Flaw } from './checks/flaw';
import { newUnresolvedReferences } from './checks/references';
import { twinClasses, unknownNames } from './checks/names';
import { printedMismatches } from '../../../projections/timeline/printed';
import type { FilingFile } from './filing-file';

export type ReadFile = FilingFile & { readonly filing: Filing };

export function wasRead(file: FilingFile): file is ReadFile {
  return file.filing !== undefined;
}

export function describeRecordedFlaw({ filing, path, reason }: Flaw): string {
  return `Filing ${filing} (${describePath(path)}) would no longer stand: ${reason}`;
}

/** Points at the file that is to blame: the flaw's own, or the one that pulls the ground from under it. */
function faultOf(flaw: Flaw, files: ReadonlyMap<string, ReadFile>): Fault {
  const own = files.get(flaw.filing);
  if (own) return own.fault(flaw.path, flaw.reason);
  const cause = flaw.against && files.get(flaw.against.filing);
  if (cause) return cause.fault(flaw.against.path, describeRecordedFlaw(flaw));
  return ([...files.values()][0] as ReadFile).fault([], describeRecordedFlaw(flaw));
}

/** Checks new filings and corrections against the book and each other. Gives the book as it would be. */
export function checkFilings(book: Book, files: readonly ReadFile[]): { after: Book; faults: Fault[] } {
  if (files.length === 0) return { after: book, faults: [] };
  const byId = new Map(files.map((file) => [file.filing.filing, file]));
  const filings = files.map(({ filing }) => filing);
  const after = whatIf(book, filings);
  const everything = new Tariff(after, { position: after.head.position, includeProposed: true });
  const before = everything.seenAs({ position: book.head.position });
  const faultsOf = (flaws: Flaw[]): Fault[] => flaws.map((flaw) => faultOf(flaw, byId));

  if (!files.every(({ whole }) => whole)) {
    const standings = everything.filings().filter(({ version }) => byId.has(version.opening.filing));
    return { after, faults: faultsOf(standings.flatMap((standing) => unknownNames(everything, standing))) };
  }

  // The world moves on under a proposal: a new filing is not refused for outdating one. A correction is.
  const corrects = filings.some(({ filing }) => book.filings.standing(filing, before.view));
  const outdated = ({ proposal }: Flaw): boolean => !corrects && proposal !== undefined && !byId.has(proposal);
  const footings = newUnresolvedReferences(book, after).filter((flaw) => !outdated(flaw));
  const unknown = new Set(footings.map(({ filing, path }) => `${filing} ${path.slice(0, 2).join()}`));
  // A correction may respell a class that only its own earlier version had.
  const kept = before.classCodes().filter((code) => everything.classCodes().includes(code));
  const flaws = filings.flatMap((filing) => [
    ...twinClasses(kept, filing),
    ...missingConditions(before, everything, filing),
    ...printedMismatches(everything, filing).filter(({ path }) => !unknown.has(`${filing.filing} ${path.join()}`)),
  ]);
  return { after, faults: faultsOf([...footings, ...flaws]) };
}

export function checkSize(name: string, events: readonly LedgerEvent[]): void {
  checkAppendSize(
    events.map(({ type, data }) => ({ type, data: canonicalJson(data) })),
    name,
  );
}

export function refuseIfFaulty(faults: readonly Fault[]): void {
  if (faults.length === 0) return;
  const files = [...new Set(faults.map(({ file }) => file))];
  const inOrder = faults.toSorted(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  throw refusal(
    'invalid-filing',
    `Nothing was recorded. ${faults.length} ${faults.length === 1 ? 'fault' : 'faults'}:`,
    inOrder,
  );
}
