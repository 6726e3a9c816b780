import { eventsOfFiling, filingDigest, recordedFiling } from '../../../events/log/filing-events';
import { compareText } from '../../../events/values/calendar';
import type { Fault } from '../../../events/values/error';
import { say, the, type Words } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Standing } from '../../../projections/register/filing-register';
import type { Write } from '../../../projections/timeline/effects';
import type { Appends, Decider } from '../../platform/ledger/decider';
import { acceptedKey, type CheckedWrite, markAccepted, type Mistake, refuseUnaccepted } from '../audit';
import { type AttachedDocument, decideAttachments, type SourceFile } from '../documents';
import { checkFilings, type ReadFile, refuseIfFaulty } from './check-filings';
import { editsBetween, type FilingEdit } from './edits';
import { mistakesInFiles } from './mistakes';
import { misspeltBook } from './mistakes/misspelt';
import { refuseLostUpdate } from './versions';

/**
 * `superseded`: this content was recorded before, and a correction has since replaced it.
 * `kept`: a shipped filing differs from the user's own version, which stays.
 */
export type Outcome = 'recorded' | 'corrected' | 'unchanged' | 'superseded' | 'kept';

export interface FilingsCommand extends Pick<CheckedWrite, 'accept' | 'dryRun'> {
  readonly as: 'record' | 'correction' | 'shipped';
  readonly files: readonly ReadFile[];
  /** A correction's `reason` says what was wrong, and `mends` names the versions that it was made from. */
  readonly reason?: string;
  readonly mends?: readonly string[];
  readonly source?: SourceFile;
  /** The ids of the ledger's books. A new book's id that is close to one of them is a probable mistake. */
  readonly otherBooks?: readonly string[];
}

/** `filings` are those that are new or corrected. */
export interface FilingsPlan extends Appends, Write {
  readonly command: FilingsCommand;
  readonly outcomes: ReadonlyMap<string, Outcome>;
  readonly edits: readonly FilingEdit[];
  readonly mistakes: readonly Mistake[];
  readonly documents: readonly AttachedDocument[];
}

const SHIPPED_REASON = 'Brought up to date with the filing that ships with ratebook.';

/** What a file means for a book that has `standing` under its id, or the fault that refuses it. */
function chooseOutcome(
  file: ReadFile,
  standing: Standing | undefined,
  as: FilingsCommand['as'],
): Outcome | Fault<Words> {
  const { filing: id, book, status, issued } = file.filing;
  if (!standing) {
    const lack = say`${book} has no filing ${id} to correct. Use ${the.command('record')} for a new filing.`;
    return as === 'correction' ? file.fault(['filing'], lack) : 'recorded';
  }
  const digest = filingDigest(file.filing);
  if (standing.version.opening.digest === digest) return 'unchanged';
  if (as === 'shipped' && standing.version.opening.origin !== 'shipped') return 'kept';
  // Neither an old file nor an older release may undo what has been corrected.
  if (as !== 'correction' && standing.versions.some(({ opening }) => opening.digest === digest)) return 'superseded';
  const taken = say`Filing ${id} is already recorded with other content. To mend it, use ${the.command('correct')}.`;
  if (as === 'record') return file.fault(['filing'], taken);
  const decided = as === 'correction' && standing.decisions[0]?.decision.date;
  if (decided && status !== 'proposed')
    return file.fault(
      ['status'],
      `Filing ${id} has decisions on record, so its correction must keep the status proposed.`,
    );
  if (decided && issued > decided)
    return file.fault(['issued'], say`Filing ${id} cannot be issued after its first decision, on ${the.day(decided)}.`);
  return 'corrected';
}

/**
 * Decides the outcome and the events for one book's files. A dry run returns the probable mistakes instead of refusing
 * them.
 */
export const decideFilings: Decider<FilingsCommand, FilingsPlan> = (book, command) => {
  const { as, reason = SHIPPED_REASON, source, accept, otherBooks = [] } = command;
  const [outcomes, files, faults] = [new Map<string, Outcome>(), [] as ReadFile[], [] as Fault<Words>[]];
  const inOrder = command.files.toSorted(
    ({ filing: a }, { filing: b }) => compareText(a.issued, b.issued) || compareText(a.filing, b.filing),
  );
  for (const [id, same] of groupBy(inOrder, ({ filing }) => filing.filing)) {
    const [file, ...twins] = same as [ReadFile, ...ReadFile[]];
    for (const twin of twins.filter(({ filing }) => filingDigest(filing) !== filingDigest(file.filing)))
      faults.push(twin.fault(['filing'], `${file.name} is also filing ${id}, with other content.`));
    const outcome = chooseOutcome(file, book.standing(id), as);
    if (typeof outcome === 'string') outcomes.set(id, outcome);
    else faults.push(outcome);
    if (outcome === 'recorded' || outcome === 'corrected') files.push(file);
  }
  const checked = checkFilings(book, files);
  const inBookId = book.head.position === 0 ? inOrder.slice(0, 1).flatMap((it) => misspeltBook(it, otherBooks)) : [];
  faults.push(...checked.faults);
  // A mistyped book has no classes or filings, so it is the likely cause of any fault.
  if (faults.length > 0) refuseIfFaulty([...inBookId.map(({ fault }) => fault), ...faults]);

  const edits = files.flatMap((file) => {
    const { filing } = file.filing;
    const standing = book.standing(filing);
    if (!standing) return [];
    const made = editsBetween(recordedFiling(standing.version), file.filing);
    if (as === 'correction') refuseLostUpdate(standing, file, made, command.mends);
    return made.map((edit) => ({ filing, ...edit }));
  });

  const attached =
    source && decideAttachments(checked.after, { filings: [...outcomes.keys()], source, accept, dryRun: true });
  const after = attached?.after ?? checked.after;
  // The shipped filings are checked before they are released. A file with faults is refused for those.
  const isChecked = as !== 'shipped' && files.every((file) => file.whole && file.faults.length === 0);
  const inFiles = isChecked ? markAccepted(book, [...inBookId, ...mistakesInFiles(book, after, files)], accept) : [];
  const mistakes = [...inFiles, ...(attached?.mistakes ?? [])];
  if (!command.dryRun) refuseUnaccepted(mistakes);

  const commits = files.map(({ filing }) =>
    eventsOfFiling(filing, {
      ...(as === 'shipped' && { origin: as }),
      ...(book.standing(filing.filing) && { reason }),
      ...acceptedKey(inFiles, filing.filing),
    }),
  );
  return {
    ...{ command, before: book, after, filings: files.map(({ filing }) => filing.filing), outcomes, edits, mistakes },
    commits: [...commits, ...(attached?.commits ?? [])],
    documents: attached?.documents ?? [],
  };
};
