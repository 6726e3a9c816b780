import { quoted } from '../../../events/values/error';
import { firstFew } from '../../../events/values/text';
import { mention, say, type Words } from '../../../events/values/wording';
import { type Content, judgeColumn } from '../../tables/column-content';
import type { SampledTable } from './sample';

/** What became of one of a file's columns. */
export interface ColumnUse {
  readonly title: string;
  /** What it was read as. Null if it was not used. */
  readonly field: string | null;
  /** What a column that was not used seems to hold. */
  readonly holds: Content;
}

export function columnUses({ titles, places, sample }: SampledTable): ColumnUse[] {
  const fields = new Map([...places].map(([field, place]) => [place, field]));
  return titles.map((title, place) => {
    const field = fields.get(place) ?? null;
    const isTwin = title !== '' && [...fields.keys()].some((read) => titles[read] === title);
    const holds = field === null && !isTwin ? judgeColumn(title, sample.texts(place)) : null;
    return { title: title || `#${place + 1}`, field, holds };
  });
}

const USES = { money: ['billed', 'compared'], usage: ['usage', 'billed'], dates: ['from', 'read'] } as const;

/** Names the columns of these kinds that were not used. */
export function unusedNotes(columns: readonly ColumnUse[], ...kinds: (keyof typeof USES)[]): Words[] {
  return kinds.flatMap((kind) => {
    const titles = columns.filter(({ holds }) => holds === kind).map(({ title }) => quoted(title));
    const listed = firstFew(titles, 30);
    const [field, fate] = USES[kind];
    const subject = titles.length === 1 ? `The column ${listed} was` : `The columns ${listed} were`;
    const advice = say`To use ${titles.length === 1 ? 'it' : 'one'}, give ${mention('columns', `${field}=TITLE`)}.`;
    return titles.length === 0 ? [] : [say`${subject} not ${fate}. ${advice}`];
  });
}
