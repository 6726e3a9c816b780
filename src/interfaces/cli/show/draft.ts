import { plural } from '../../../../events/values/text';
import { mention, type Names } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Draft, DraftProblem } from '../../../features/draft/answer';
import { printable } from './table';

function showProblem({ charge, place, reason, field }: DraftProblem, names: Names): string {
  const subject = [charge, place].filter(Boolean).join(', ');
  return `  ${subject && `${subject}: `}${reason}${field ? ` Add ${names(mention(field))}.` : ''}`;
}

export function showWritten({ filings }: Draft, folder: string): string {
  return printable(`${plural(filings.length, 'filing')} written to ${folder}`);
}

/** What to look at before a draft is recorded: the problems by class, then the notes. */
export function showProblems(
  { book, filing, effective, classes, problems, notes, filings }: Draft,
  names: Names,
): string {
  const what =
    filings.length > 1
      ? `${filings.length} filings of ${book}, effective ${filings[0]?.effective ?? ''} to ${effective}`
      : `${book} ${filing}, effective ${effective}`;
  const lines = [
    `${filings.length > 0 ? `Drafted ${what}: ${plural(classes.length, 'class')},` : 'Nothing could be drafted:'} ${plural(problems.length, 'problem')}. Nothing is recorded.`,
    ...[...groupBy(problems, (problem) => problem.class)].flatMap(([code, ofClass]) => [
      code === null ? 'Problems:' : `Class ${code}, left out:`,
      ...ofClass.map((problem) => showProblem(problem, names)),
    ]),
    ...notes.map((note) => `note: ${note}`),
  ];
  return lines.map(printable).join('\n');
}
