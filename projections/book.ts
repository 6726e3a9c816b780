import { EMPTY_HEAD, type Head } from '../events/log/chain';
import type { Commit } from '../events/log/commit';
import type { Decision, Filing } from '../events/filings/filing';
import { Catalog } from './catalog/catalog';
import { FilingRegister } from './register/filing-register';
import { Timeline } from './timeline/timeline';

/** One book's projections, up to `head`. */
export interface Book {
  readonly id: string;
  readonly head: Head;
  readonly filings: FilingRegister;
  readonly timeline: Timeline;
  readonly catalog: Catalog;
}

export function foldBook(id: string, commits: readonly Commit[]): Book {
  const projections = { filings: new FilingRegister(), timeline: new Timeline(), catalog: new Catalog() };
  for (const projection of Object.values(projections)) for (const commit of commits) projection.apply(commit);
  return { id, head: commits.at(-1)?.head ?? EMPTY_HEAD, ...projections };
}

/** A copy of the book as it would be with these filings, corrections and decisions. Nothing is written. */
export function whatIf(book: Book, additions: readonly (Filing | Decision)[]): Book {
  let { position } = book.head;
  const added = additions.map((addition): Commit => {
    position += 'decision' in addition ? 1 : addition.changes.length + 2;
    const recorded = { head: { position, hash: '' }, recordedAt: '' };
    if ('decision' in addition) return { type: 'decision', decision: addition, ...recorded };
    const { changes, ...header } = addition;
    return { type: 'filing', opening: { ...header, changeCount: changes.length, digest: '' }, changes, ...recorded };
  });
  const commits = book.filings.commits.filter(({ head }) => head.position <= book.head.position);
  return foldBook(book.id, [...commits, ...added]);
}
