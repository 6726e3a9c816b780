import { isFigure } from '../../../../events/values/figure';
import { plural } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { PreviewedChange } from '../../../../projections/timeline/effects';
import { everyCause } from '../../../../projections/timeline/rate-changes';
import { showOptions } from './change-list';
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
    ...[
      '',
      '',
      `  ${it.component}${it.within === null ? '' : ` (in ${it.within})`}`,
      it.before ?? '-',
      it.after ?? '-',
      signed(it.change),
    ],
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
