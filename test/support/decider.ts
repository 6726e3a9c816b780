import { Book } from '../../projections/book';
import { parseFilingFile } from '../../src/features/filings';
import { decideFilings } from '../../src/features/filings/decide-filings';
import type { Decider } from '../../src/platform/ledger/decider';

/** Filings as the `files` of a command. */
export const filesOf = (...filings) =>
  filings.map((it) => parseFilingFile({ name: `${it.filing}.json`, text: JSON.stringify(it, null, 1) })) as never[];

/**
 * Tests any decider with no store. What is given is filings, or earlier commands as `[decider, command]`. `when` ends in
 * the decider's result, the types of its events, or its refusal.
 */
export function given(...history: (object | [Decider<never>, object])[]) {
  const book = history.reduce<Book>((sofar, step) => {
    const [decide, command] = Array.isArray(step)
      ? step
      : [decideFilings, { as: 'record', files: filesOf(step), accept: ['all'] }];
    return sofar.whatIf(decide(sofar, command).commits);
  }, new Book('test-gas'));
  return {
    book,
    when<Command, Result>(decide: Decider<Command, Result>, command: Command) {
      const result = () => decide(book, command);
      return {
        result,
        /** Each pattern is matched against the first event of a commit. */
        thenAppends: (...patterns: object[]) =>
          expect(result().commits.map(([first]) => first)).toMatchObject(patterns),
        thenRefuses: (code: string, words = '') =>
          expect(result).toThrow(expect.objectContaining({ code, message: expect.stringContaining(words) })),
      };
    },
  };
}
