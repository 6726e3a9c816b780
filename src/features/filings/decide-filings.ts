import { filingDigest, eventsOfFiling } from '../../../events/log/filing-events';
import { compareText } from '../../../events/values/calendar';
import type { Fault } from '../../../events/values/error';
import { say, the, type Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Standing } from '../../../projections/register/filing-register';
import type { Write } from '../../../projections/timeline/effects';
import type { Appends, Decider } from '../../platform/ledger/decider';
import { acceptedKey, type CheckedWrite, markAccepted, type Mistake, refuseUnaccepted } from '../audit';
import { type AttachedDocument, decideAttachments, type SourceFile } from '../documents';
import { checkFilings, checkSize, type ReadFile, refuseIfFaulty } from './check-filings';
import { editsBetween, type FilingEdit } from './edits';
import { mistakesInFiles } from './mistakes';
import { recordedFiling, refuseLostUpdate } from './versions';

/**
 * `superseded`: this content was recorded before, and a correction has since replaced it.
 * `kept`: a shipped filing differs from the user's own version, which stays.
 */
export type Outcome = 'recorded' | 'corrected' | 'unchanged' | 'superseded' | 'kept';

export interface FilingsCommand extends Pick<CheckedWrite, 'accept' | 'dryRun'> {
  readonly as: 'record' | 'correction' | 'shipped';
  readonly files: readonly ReadFile[];
  /** Of a correction: what was wrong, and the versions that it was made from. */
  readonly reason?: string;
  readonly mends?: readonly string[];
  readonly source?: SourceFile;
  /** The ids of the ledger's books, which a new book's id must not nearly be. */
  readonly otherBooks?: readonly string[];
}

/** `filings` are those that are new or corrected. */
export interface FilingsPlan extends Appends, Write {
  readonly outcomes: ReadonlyMap<string, Outcome>;
  readonly edits: readonly FilingEdit[];
  readonly mistakes: readonly Mistake[];
  readonly documents: readonly AttachedDocument[];
}

const SHIPPED_REASON = 'Brought up to date with the filing that ships with ratebook.';

/** What a file means for a book that has `standing` under its id. */
function chooseOutcome(
  { filing }: ReadFile,
  standing: Standing | undefined,
  as: FilingsCommand['as'],
): Outcome | { refused: Words; key?: string } {
  const id = filing.filing;
  if (!standing) {
    if (as !== 'correction') return 'recorded';
    return {
      refused: say`${filing.book} has no filing ${id} to correct. Use ${the.command('record')} for a new filing.`,
    };
  }
  const digest = filingDigest(filing);
  if (standing.version.opening.digest === digest) return 'unchanged';
  const superseded = standing.versions.some(({ opening }) => opening.digest === digest);
  if (as === 'shipped') {
    if (standing.version.opening.origin !== 'shipped') return 'kept';
    // An older release must not undo what a newer one corrected.
    return superseded ? 'superseded' : 'corrected';
  }
  if (as === 'record') {
    if (superseded) return 'superseded';
    return {
      refused: say`Filing ${id} is already recorded with other content. To mend it, use ${the.command('correct')}.`,
    };
  }
  const [decided] = standing.decisions;
  if (decided && filing.status !== 'proposed') {
    return {
      key: 'status',
      refused: `Filing ${id} has decisions on record, so its correction must keep the status proposed.`,
    };
  }
  if (decided && filing.issued > decided.decision.date) {
    return {
      key: 'issued',
      refused: say`Filing ${id} cannot be issued after its first decision, on ${the.day(decided.decision.date)}.`,
    };
  }
  return 'corrected';
}

/** Each filing's outcome, and the files that add something to the book, in the order of their issue. */
function sortFiles(
  book: Book,
  { files: given, as }: FilingsCommand,
): { outcomes: Map<string, Outcome>; files: ReadFile[]; faults: Fault<Words>[] } {
  const outcomes = new Map<string, Outcome>();
  const firstFiles = new Map<string, ReadFile>();
  const faults: Fault<Words>[] = [];
  const files: ReadFile[] = [];
  const inOrder = given.toSorted(
    ({ filing: a }, { filing: b }) => compareText(a.issued, b.issued) || compareText(a.filing, b.filing),
  );
  for (const file of inOrder) {
    const id = file.filing.filing;
    const twin = firstFiles.get(id);
    if (twin && filingDigest(twin.filing) !== filingDigest(file.filing)) {
      faults.push(file.fault(['filing'], `${twin.name} is also filing ${id}, with other content.`));
    }
    if (twin) continue;
    firstFiles.set(id, file);
    const outcome = chooseOutcome(file, book.filings.standing(id, { position: book.head.position }), as);
    if (typeof outcome !== 'string') faults.push(file.fault([outcome.key ?? 'filing'], outcome.refused));
    else outcomes.set(id, outcome);
    if (outcome === 'recorded' || outcome === 'corrected') files.push(file);
  }
  return { outcomes, files, faults };
}

/** Decides what one book's files come to. A dry run gives the probable mistakes that would otherwise refuse it. */
export const decideFilings: Decider<FilingsCommand, FilingsPlan> = (book, command) => {
  const { as, reason = SHIPPED_REASON, source, accept } = command;
  const { outcomes, files, faults } = sortFiles(book, command);
  for (const { name, filing } of files) checkSize(name, eventsOfFiling(filing));
  const checked = checkFilings(book, files);
  refuseIfFaulty([...faults, ...checked.faults]);

  const edits = files.flatMap((file) => {
    const { filing } = file.filing;
    const standing = book.filings.standing(filing, { position: book.head.position });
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
  const inFiles = isChecked ? markAccepted(book, mistakesInFiles(book, after, files, command.otherBooks), accept) : [];
  const mistakes = [...inFiles, ...(attached?.mistakes ?? [])];
  if (!command.dryRun) refuseUnaccepted(mistakes);

  const byFiling = groupBy(inFiles, ({ filing }) => filing);
  const commits = files.map(({ filing }) =>
    eventsOfFiling(filing, {
      ...(as === 'shipped' && { origin: as }),
      ...(outcomes.get(filing.filing) === 'corrected' && { reason }),
      ...acceptedKey(byFiling.get(filing.filing) ?? []),
    }),
  );
  return {
    ...{ before: book, after, filings: files.map(({ filing }) => filing.filing), outcomes, edits, mistakes },
    commits: [...commits, ...(attached?.commits ?? [])],
    documents: attached?.documents ?? [],
  };
};
