import { badField, quoted } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import type { Unit } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { isTitled, type Spelling, titleKey } from '../../tables/header';
import type { WantedTable } from '../../tables/open-table';
import { END_COLUMNS, QUANTITY_COLUMNS, SIDE_COLUMNS, START_COLUMNS, USAGE_COLUMNS } from './columns';
import { rankWorksheet } from './services';
import type { UsageSettings } from './settings';

/** Columns that the caller reads, beside those of `USAGE_COLUMNS`, or more titles for one of those. */
export interface MoreColumns {
  readonly columns: Readonly<Record<string, readonly string[]>>;
  /** The columns among them that hold figures. */
  readonly figures: readonly string[];
  /** Daily readings must cover whole months, and each period's highest day is given under this name. */
  readonly peakDay?: string;
  /** The unit and currency of the file's book. The file's first class may decide which book that is. */
  measures(firstClass: string | undefined): Promise<{ readonly unit: Unit; readonly currency?: string }>;
}

export interface WantedColumns extends WantedTable<string> {
  readonly chosen: ReadonlyMap<string, string>;
  /** Every field that a column can be read as, and those that none may be. */
  readonly fields: readonly string[];
  readonly barred: ReadonlySet<string>;
  readonly isIgnored: (titles: readonly string[], place: number) => boolean;
}

const NONE = 'none';
const DATE_COLUMNS = [...END_COLUMNS, 'period', 'month'];

/** A column that is chosen for one of these fields replaces any that was only found by its title for the others. */
const RIVALS: readonly (readonly string[])[] = [
  QUANTITY_COLUMNS,
  [...START_COLUMNS, 'period', 'month'],
  DATE_COLUMNS,
  ['class', 'rate'],
];

export function wantedColumns(settings: UsageSettings, more: MoreColumns): WantedColumns {
  const own: Readonly<Record<string, readonly Spelling[]>> = USAGE_COLUMNS;
  const fields = Object.keys({ ...own, ...more.columns });
  const chosen = new Map<string, string>();
  const barred = new Set<string>();
  for (const [typed, title] of Object.entries(settings.columns ?? {})) {
    const field = fields.find((each) => [typed, `option ${typed}`].some((it) => titleKey(it) === titleKey(each)));
    if (field === undefined) {
      const hint = didYouMean(typed, fields) || ` The fields are ${fields.join(', ')}.`;
      throw badField('columns', say`${mention('columns')} has no field ${quoted(typed)}.${hint}`);
    }
    if (title === NONE) barred.add(field);
    else chosen.set(field, title);
  }
  const rivals = RIVALS.filter((group) => group.some((field) => chosen.has(field))).flat();
  for (const field of rivals) if (!chosen.has(field)) barred.add(field);

  const open = fields.filter((field) => !barred.has(field));
  return {
    columns: Object.fromEntries(open.map((field) => [field, [...(own[field] ?? []), ...(more.columns[field] ?? [])]])),
    required:
      settings.to === undefined
        ? [[...DATE_COLUMNS, 'present_read', 'start', 'time'], QUANTITY_COLUMNS]
        : [QUANTITY_COLUMNS],
    rankWorksheet,
    mayRepeat: SIDE_COLUMNS,
    advice: say` Say which column holds it with ${mention('columns', 'FIELD=TITLE')}.`,
    sheet: settings.sheet,
    chosen,
    fields: fields.filter((field) => !['rate', 'prior_read', 'present_read'].includes(field)),
    barred,
    isIgnored: (titles, place) => settings.ignore?.some((typed) => isTitled(titles, place, typed)) ?? false,
  };
}
