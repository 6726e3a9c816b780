import { compareText } from '../../../../events/values/calendar';
import { Exact, type Figure, isFigure, UNKNOWN } from '../../../../events/values/figure';
import { plural } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { PreviewedChange } from '../../../../projections/timeline/effects';
import { everyCause } from '../../../../projections/timeline/rate-changes';
import { showOptions } from './change-list';
import { componentName } from './changes';
import { type Row, table } from './table';
import { signed } from './words';

const TITLES = ['class', 'on', 'charge', '>day before', '>that day', '>change'];

/** As many rows as fit on a screen. */
export const SCREEN_ROWS = 40;

function whatHappens({ before, after }: PreviewedChange): string {
  if (before === after) return after === null ? 'no rate' : 'same total';
  if (before === null) return 'starts';
  return after === null ? 'ends' : 'changes';
}

const chargeOf = (entry: PreviewedChange): string => `${entry.class} ${entry.charge}`;

function rateRow(entry: PreviewedChange, blocked: boolean, more: string | false): Row {
  const { on, charge, block, before, after, change, otherwise, options, upTo } = entry;
  const bound = upTo && `bound ${upTo.before ?? 'none'} to ${upTo.after ?? 'none'}`;
  const note = [whatHappens(entry), showOptions(options), bound, more].filter(Boolean).join(', ');
  const name = blocked ? `${charge}, block ${block}` : charge;
  return [entry.class, on, name, before ?? '-', after ?? '-', signed(change), otherwise ?? '-', note];
}

function causeRows(entry: PreviewedChange): Row[] {
  return everyCause(entry).map((it) => [
    ...['', '', `  ${componentName(it)}`, it.before ?? '-', it.after ?? '-', signed(it.change)],
    ...['', it.how === 'set' ? '' : it.how],
  ]);
}

/** How a write moves the rates. Without `causes`, a table too long for a screen shows one block of each charge. */
export function movesTable(changes: readonly PreviewedChange[], otherwise: string, causes = false): string {
  const blocked = new Set(changes.filter(({ block }) => block > 1).map(chargeOf));
  const folds = !causes && changes.length > SCREEN_ROWS;
  const groups = groupBy(changes, (it) => (folds ? `${chargeOf(it)} ${it.on} ${showOptions(it.options)}` : it));
  const rows = [...groups.values()].flatMap((blocks) => {
    const entry = blocks[0] as PreviewedChange;
    const more = blocks.length > 1 && `and ${plural(blocks.length - 1, 'more block')}`;
    return [rateRow(entry, blocked.has(chargeOf(entry)), more), ...(causes ? causeRows(entry) : [])];
  });
  return table([...TITLES, `>${otherwise}`, 'note'], rows);
}

/** `3 rates of 2 classes on 2024-11-01`. */
export function countMoves(changes: readonly PreviewedChange[]): string {
  const classes = new Set(changes.map((it) => it.class)).size;
  const days = [...new Set(changes.map(({ on }) => on))].sort();
  const when = days.length > 3 ? `${days.length} days from ${days[0] ?? ''} to ${days.at(-1) ?? ''}` : days.join(', ');
  const keepsTotals = changes.every(({ after, otherwise, upTo }) => after === otherwise && isFigure(after) && !upTo);
  return `${keepsTotals ? 'parts, but not the totals, of ' : ''}${plural(changes.length, 'rate')} of ${plural(classes, 'class')}, on ${when}`;
}

function rangeOf(figures: readonly Figure[]): string {
  const known = figures.filter((it) => it !== UNKNOWN).sort((a, b) => new Exact(a).comparedTo(b));
  const ends = new Set([...known.slice(0, 1), ...known.slice(-1)].map(signed));
  return [[...ends].join(' to '), known.length < figures.length && UNKNOWN].filter(Boolean).join(', or ');
}

/** A row for each component that is set, over all the classes and blocks. Those that end are only counted. */
export function componentsTable(changes: readonly PreviewedChange[]): string {
  const causes = changes.flatMap((entry) => everyCause(entry).map((cause) => ({ ...cause, entry })));
  const groups = groupBy(causes, ({ entry, how, ...cause }) =>
    how === 'set' ? `${entry.on} ${entry.charge} ${componentName(cause)}` : `${entry.on} ${how}`,
  );
  const rows = [...groups.values()].map((alike): Row => {
    const first = alike[0] as (typeof alike)[number];
    const classes = new Set(alike.map(({ entry }) => entry.class)).size;
    const { on, charge } = first.entry;
    if (first.how === 'set')
      return [on, `${charge}, ${componentName(first)}`, classes, rangeOf(alike.map(({ change }) => change))];
    return [on, plural(new Set(alike.map(({ component }) => component)).size, 'component'), classes, first.how];
  });
  return table(
    ['on', 'component', '>classes', 'change'],
    rows.sort((a, b) => compareText(String(a[0]), String(b[0]))),
  );
}

/** Whether anything happens on the day but that rates run out or turn with the season. */
export function isFiledMove(entry: PreviewedChange): boolean {
  const causes = everyCause(entry);
  return causes.length === 0 || causes.some(({ how }) => how === 'set' || how === 'restated');
}
