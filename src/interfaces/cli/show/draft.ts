import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Draft, DraftProblem } from '../../../features/draft/draft';
import { printable } from './table';
import { plural } from './words';

function showProblem({ charge, place, reason }: DraftProblem): string {
  const subject = [charge, place].filter(Boolean).join(', ');
  return `  ${subject && `${subject}: `}${reason}`;
}

/** What to look at before a draft is recorded: the problems by class, then the notes. */
export function showReview({ book, filing, effective, classes, problems, notes }: Draft): string {
  const count = `${classes.length} ${classes.length === 1 ? 'class' : 'classes'}`;
  const lines = [
    `Drafted ${book} ${filing}, effective ${effective}: ${count}, ${plural(problems.length, 'problem')}. Nothing is recorded.`,
    ...[...groupBy(problems, (problem) => problem.class)].flatMap(([code, ofClass]) => [
      code === null ? 'Problems:' : `Class ${code}, left out:`,
      ...ofClass.map(showProblem),
    ]),
    ...notes.map((note) => `note: ${note}`),
  ];
  return lines.map(printable).join('\n');
}
