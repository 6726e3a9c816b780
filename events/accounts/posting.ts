import type { Day } from '../values/calendar';
import type { Figure } from '../values/figure';
import { listOf } from '../values/forms/collections';
import { classCode, count, day, figure, id, oneOf, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';
import { plural } from '../values/text';
import { addMonths, type Month, month } from './month';

const MAX_LIST_LENGTH = 200_000;

/** The figures of consecutive months. Storing them as a list keeps years of postings small and quick to read. */
export class MonthlyFigures {
  @Required(month, 'The month of the first figure.') from!: Month;
  @Required(listOf(figure, { least: 1, most: MAX_LIST_LENGTH }), 'One a month.') figures!: readonly Figure[];
}

/** What a class was billed for in one block. */
export class VolumeRun extends MonthlyFigures {
  @Required(classCode, 'The class.') class!: string;
  @Required(count(1, 50), 'Counts from 1.') block!: number;
}

export const ENTRY_KINDS = ['amount', 'cost'] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export class EntryRun extends MonthlyFigures {
  @Required(id, 'The account.') account!: string;
  @Required(oneOf('a kind of entry', ENTRY_KINDS), 'An amount is deferred whole; a cost, less what rates recovered.')
  kind!: EntryKind;
  @Optional(text, "Tells apart a month's entries.") memo?: string;
}

/** Actual figures, as they became known on one day. */
export class Posting {
  @Required(day, 'When the figures became known.') date!: Day;
  @Optional(text, 'Why earlier figures are restated.') reason?: string;
  @Required(listOf(shape(VolumeRun), { most: MAX_LIST_LENGTH }), "Gas billed, in the book's unit.")
  volumes!: readonly VolumeRun[];
  @Required(listOf(shape(EntryRun), { most: MAX_LIST_LENGTH }), 'Dollars.') entries!: readonly EntryRun[];
}

export function summarizePosting({ reason, volumes, entries }: Posting): string {
  const counted = (runs: readonly MonthlyFigures[], one: string, many?: string): string[] => {
    const figures = runs.reduce((sum, run) => sum + run.figures.length, 0);
    return figures === 0 ? [] : [plural(figures, one, many)];
  };
  const months = [...volumes, ...entries].flatMap(({ from, figures }) => [from, addMonths(from, figures.length - 1)]);
  const span = [...new Set([months.sort()[0], months.at(-1)])].join(' to ');
  const what = [...counted(volumes, 'volume'), ...counted(entries, 'entry', 'entries')].join(' and ');
  return `${what} for ${span}${reason === undefined ? '' : `: ${reason}`}`;
}
