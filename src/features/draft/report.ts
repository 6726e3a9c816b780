import { mention } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { aside, flatten, lines, paragraph, type Report } from '../../reports/report';
import { counted, joined, type Text, text } from '../../reports/text';
import type { Draft, DraftProblem } from './answer';

/** Of current and proposed rates, the proposal is the one filing that is printed. */
export function isComparison({ filings }: Draft): boolean {
  return filings.length === 2 && filings[1]?.data?.status === 'proposed';
}

function problemLine({ charge, place, reason, field }: DraftProblem): Text {
  return ['  ', joined([joined([charge, place]), reason], ': '), field && text` Add ${mention(field)}.`];
}

/** The filing file, or where the files went. Beside it stand the problems by class, and then the notes. */
export function draftReport(draft: Draft, { out }: { readonly out?: string }): Report {
  const { book, filing, effective, classes, problems, notes, filings } = draft;
  const what =
    filings.length > 1
      ? text`${filings.length} filings of ${book}, effective ${filings[0]?.effective} to ${effective}`
      : text`${book} ${filing}, effective ${effective}`;
  const outcome =
    filings.length > 0 ? text`Drafted ${what}: ${counted(classes.length, 'class')},` : 'Nothing could be drafted:';
  const blocks = [
    out === undefined
      ? draft.text.split('\n\n').map((part) => lines(part.split('\n')))
      : paragraph(text`${counted(filings.length, 'filing')} written to ${out}`),
    aside(text`${outcome} ${counted(problems.length, 'problem')}. Nothing is recorded.`),
    [...groupBy(problems, (problem) => problem.class)].map(([code, ofClass]) =>
      [code === null ? 'Problems:' : `Class ${code}, left out:`, ...ofClass.map(problemLine)].map(aside),
    ),
    notes.map((note) => aside(`note: ${note}`)),
    out === undefined &&
      isComparison(draft) &&
      aside(text`note: Only the proposed rates are printed. With ${mention('out')}, the current ones are written too.`),
  ];
  return { blocks: flatten(blocks), hasFindings: problems.length > 0 };
}
