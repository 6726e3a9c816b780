import type { Filing } from '../../../events/filings/filing';
import { eventsOfFiling } from '../../../events/log/filing-events';
import { type Fault, refusal } from '../../../events/values/error';
import { describePath } from '../../../events/values/forms/form';
import { plural } from '../../../events/values/text';
import { say, the, type Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import { Tariff } from '../../../projections/tariff';
import { printedMismatches } from '../../../projections/timeline/printed';
import { checkAppendSize } from '../../platform/event-log/event-log';
import type { FilingFault } from './checks/fault';
import { unknownNames } from './checks/names';
import { faultsInNewFiling } from './checks/new-filing';
import { newUnresolvedReferences } from './checks/references';
import type { FilingFile } from './filing-file';

export type ReadFile = FilingFile & { readonly filing: Filing };

export function wasRead(file: FilingFile): file is ReadFile {
  return file.filing !== undefined;
}

export function describeRecordedFault({ filing, path, reason }: FilingFault): Words {
  return say`Filing ${filing} (${{ ...the.key(describePath(path)), text: describePath(path) }}) would no longer stand: ${reason}`;
}

/** Points at the file that is to blame: the fault's own, or the one that removes something that it depends on. */
function locateFault(fault: FilingFault, files: ReadonlyMap<string, ReadFile>): Fault<Words> {
  const own = files.get(fault.filing);
  if (own) return own.fault(fault.path, fault.reason);
  const cause = fault.against && files.get(fault.against.filing);
  if (cause) return cause.fault(fault.against.path, describeRecordedFault(fault));
  return ([...files.values()][0] as ReadFile).fault([], describeRecordedFault(fault));
}

/** Checks new filings and corrections against the book and each other. Gives the book as it would be. */
export function checkFilings(book: Book, files: readonly ReadFile[]): { after: Book; faults: Fault<Words>[] } {
  if (files.length === 0) return { after: book, faults: [] };
  const byId = new Map(files.map((file) => [file.filing.filing, file]));
  const filings = files.map(({ filing }) => filing);
  const appends = files.map(({ name, filing }) => {
    const events = eventsOfFiling(filing);
    const stored = events.map(({ type, data }) => ({ type, data: JSON.stringify(data) }));
    checkAppendSize(stored, name);
    return events;
  });
  const after = book.whatIf(appends);
  const everything = new Tariff(after, { position: after.head.position, includeProposed: true });
  const before = everything.seenAs({ position: book.head.position });
  const locate = (faults: FilingFault[]): Fault<Words>[] => faults.map((fault) => locateFault(fault, byId));

  if (!files.every(({ whole }) => whole)) {
    const standings = everything.filings().filter(({ version }) => byId.has(version.opening.filing));
    return { after, faults: locate(standings.flatMap((standing) => unknownNames(everything, standing))) };
  }

  // A new filing may outdate a pending proposal, and is not refused for that. A correction is.
  const corrects = filings.some(({ filing }) => book.standing(filing));
  const outdated = ({ proposal }: FilingFault): boolean => !corrects && proposal !== undefined && !byId.has(proposal);
  const unresolved = newUnresolvedReferences(book, after).filter((fault) => !outdated(fault));
  const unknown = new Set(unresolved.map(({ filing, path }) => `${filing} ${path.slice(0, 2).join()}`));
  const faults = filings.flatMap((filing) => [
    ...Array.from(faultsInNewFiling(before, everything, filing), (fault) => ({ ...fault, filing: filing.filing })),
    ...printedMismatches(everything, filing).filter(({ path }) => !unknown.has(`${filing.filing} ${path.join()}`)),
  ]);
  return { after, faults: locate([...unresolved, ...faults]) };
}

export function refuseIfFaulty(faults: readonly Fault<Words>[]): void {
  if (faults.length === 0) return;
  const files = [...new Set(faults.map(({ file }) => file))];
  const inOrder = faults.toSorted(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  throw refusal('invalid-filing', `Nothing was recorded. ${plural(faults.length, 'fault')}:`, inOrder);
}
