import type { PostingLine } from '../../../events/accounts/posting-line';
import { named } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { type AnswerTable, answerTable } from '../../tables/answer-table';

export class PostingsFlag {
  @Optional(named('file'), 'Also write a .csv or .xlsx table that ratebook post takes.') readonly postings?: string;
}

const TITLES = ['month', 'class', '>block', '>therms', '>volume', 'account', '>amount', 'memo'];
const keyOf = (title: string): keyof PostingLine => title.replace('>', '') as keyof PostingLine;

/** It has only the columns that some line fills. */
export function postingsTable(lines: readonly PostingLine[] = []): AnswerTable {
  const titles = TITLES.filter((title) => title === 'month' || lines.some((line) => keyOf(title) in line));
  return answerTable(
    titles,
    lines.map((line) => titles.map((title) => line[keyOf(title)])),
  );
}
