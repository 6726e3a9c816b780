import type { Attachment } from '../../events/documents/attachment';
import { hasHeading, wordsForSheet } from '../../events/documents/index-words';
import type { Change } from '../../events/filings/change';
import type { FilingCommit } from '../../events/log/commit';
import { getOrCreate, groupBy } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { Attachments } from './attachments';
import { givenFigures, type GivenFigure } from './change-figures';

/** Where a change is printed. */
export interface Citation {
  /** The SHA-256 of a document that is attached to its filing. */
  readonly document: string;
  /** Counts from 1. Null if no page has any of its figures or names its sheet. */
  readonly page: number | null;
}

/** One attached document, ready for looking up. */
export class DocumentIndex {
  private readonly pagesOfWord = new Map<string, number[]>();
  private readonly only: ReadonlySet<string> | undefined;

  constructor(readonly attachment: Attachment) {
    attachment.index.forEach((words, at) => {
      for (const word of words.split(' ')) getOrCreate(this.pagesOfWord, word, (): number[] => []).push(at + 1);
    });
    this.only = attachment.only === undefined ? undefined : new Set(attachment.only.split(' '));
  }

  get hasText(): boolean {
    return (this.attachment.pagesWithoutText ?? 0) < this.attachment.index.length;
  }

  pagesWith(words: readonly string[]): Set<number> {
    return new Set(words.flatMap((word) => this.pagesOfWord.get(word) ?? []));
  }

  /**
   * The pages that are headed with the sheet's number or its schedule's, and those with no heading that go on from
   * them. Where none is so headed, every page with no heading may be the sheet's.
   */
  pagesOfSheet(number: string): Set<number> {
    const own = this.pagesWith(wordsForSheet(number));
    const unheaded = this.attachment.index.flatMap((words, at) => (hasHeading(words) ? [] : at + 1));
    if (own.size === 0) return new Set(unheaded);
    for (const page of unheaded) if (own.has(page - 1)) own.add(page);
    return own;
  }

  wasSearchedFor({ words }: GivenFigure): boolean {
    return words.every((word) => this.only?.has(word) ?? true);
  }
}

const indexes = new WeakMap<Attachment, DocumentIndex>();

export function documentIndex(attachment: Attachment): DocumentIndex {
  return getOrCreate(indexes, attachment, () => new DocumentIndex(attachment));
}

export function filingDocuments({ book, view }: Tariff, filing: string): DocumentIndex[] {
  return book.folds
    .of(Attachments)
    .of(filing, view.position)
    .map(({ attachment }) => documentIndex(attachment));
}

/** How many of the changes' distinct figures each page prints. */
function figuresByPage(document: DocumentIndex, changes: readonly Change[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const words of new Map(changes.flatMap(givenFigures).map(({ words }) => [words.join(), words])).values()) {
    for (const page of document.pagesWith(words)) counts.set(page, (counts.get(page) ?? 0) + 1);
  }
  return counts;
}

interface Candidate extends Citation {
  /** The first number that differs decides. */
  readonly rank: readonly number[];
}

/** Other sheets and the cover letter may print the same digits, so only the pages of the change's own sheet count. */
function candidatesIn(index: DocumentIndex, change: Change, ofSheet: ReadonlyMap<number, number>): Candidate[] {
  const { document, index: pages } = index.attachment;
  const own = figuresByPage(index, [change]);
  const headed = wordsForSheet(change.sheet?.number).map((word) => index.pagesWith([word]));
  const candidate = (page: number): Candidate => ({
    document,
    page,
    rank: [own.get(page) ?? 0, ...headed.map((each) => Number(each.has(page))), ofSheet.get(page) ?? 0],
  });
  if (change.page !== undefined) {
    return [change.page > pages.length ? { document, page: change.page, rank: [-1] } : candidate(change.page)];
  }
  const ofItsSheet = change.sheet && index.pagesOfSheet(change.sheet.number);
  const printing = [...own.keys()].filter((page) => ofItsSheet?.has(page) ?? true);
  const found = new Set([...printing, ...headed.flatMap((each) => [...each])]);
  return [...[...found].sort((a, b) => a - b).map(candidate), { document, page: null, rank: [-1] }];
}

function better(first: Candidate, other: Candidate): Candidate {
  const at = first.rank.findIndex((value, place) => value !== other.rank[place]);
  return (other.rank[at] ?? 0) > (first.rank[at] ?? 0) ? other : first;
}

function citeAll(documents: readonly DocumentIndex[], changes: readonly Change[]): Map<Change, Citation> {
  const citations = new Map<Change, Citation>();
  if (documents.length === 0) return citations;
  for (const ofSheet of groupBy(changes, ({ sheet }) => sheet?.number).values()) {
    const counted = documents.map((index) => ({ index, counts: figuresByPage(index, ofSheet) }));
    for (const change of ofSheet) {
      const { document, page } = counted.flatMap((it) => candidatesIn(it.index, change, it.counts)).reduce(better);
      citations.set(change, { document, page });
    }
  }
  return citations;
}

/** Null where the filing has no document. */
export function findCitation(tariff: Tariff, commit: FilingCommit, change: Change): Citation | null {
  const { filing } = commit.opening;
  if (!tariff.book.folds.of(Attachments).byFiling.has(filing)) return null;
  const key = `citations ${commit.head.position}`;
  return tariff.remember(key, () => citeAll(filingDocuments(tariff, filing), commit.changes)).get(change) ?? null;
}
