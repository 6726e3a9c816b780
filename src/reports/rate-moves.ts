import { isFigure } from '../../events/values/figure';
import type { PreviewedChange } from '../../projections/timeline/effects';
import type { Cause, RateChangeEntry } from '../../projections/timeline/rate-changes';
import { chargeNamer, ending } from './charges';
import type { Table } from './table';
import { component, counted, day, joined, money, options, rateClass, signed, type Text, text } from './text';

// How a filing, a correction or a decision moves the rates.

export type MoveCause = Cause & { readonly within?: string };

export function moveCauses({ causes, included = [] }: RateChangeEntry): MoveCause[] {
  return [...causes, ...included];
}

export function causeName({ component: name, within }: { component: string; within?: string | null }): Text {
  return [component(name), within && text` (in ${component(within)})`];
}

/** `3 rates of 2 classes, on 2024-11-01`. */
export function countMoves(moves: readonly PreviewedChange[]): Text {
  const classes = new Set(moves.map((it) => it.class)).size;
  const days = [...new Set(moves.map(({ on }) => on))].sort();
  const when =
    days.length > 3 ? text`${days.length} days from ${day(days[0])} to ${day(days.at(-1))}` : joined(days.map(day));
  const keepsTotals = moves.every(({ after, otherwise, upTo }) => after === otherwise && isFigure(after) && !upTo);
  return text`${keepsTotals && 'parts, but not the totals, of '}${counted(moves.length, 'rate')} of ${counted(classes, 'class')}, on ${when}`;
}

function describeMove({ before, after, upTo, options: chosen }: PreviewedChange): Text {
  const what = before === after ? after === null && 'no rate' : before === null ? 'starts' : after === null && 'ends';
  return joined([what, options(chosen), upTo && `bound ${upTo.before ?? 'none'} to ${upTo.after ?? 'none'}`]);
}

interface MoveRow {
  readonly move: PreviewedChange;
  readonly cause?: MoveCause;
}

/** Each rate on the day that it moves, and what it would be then without the write. `withCauses` adds a row for each component. */
export function movesTable(label: string, moves: readonly PreviewedChange[], withCauses = false): Table<MoveRow> {
  const chargeName = chargeNamer(moves);
  const ofRate =
    (cell: (move: PreviewedChange) => Text) =>
    ({ move, cause }: MoveRow): Text =>
      !cause && cell(move);
  return {
    label,
    long: 'shortened',
    rows: withCauses
      ? moves.flatMap((move) => [{ move }, ...moveCauses(move).map((cause) => ({ move, cause }))])
      : moves.map((move) => ({ move })),
    columns: [
      { title: 'Class', cell: ofRate((move) => rateClass(move.class)) },
      { title: 'From', fold: 'labelled', cell: ofRate(({ on }) => day(on)) },
      {
        title: 'Charge',
        under: 'Class',
        cell: ({ move, cause }) => (cause ? ['  ', causeName(cause)] : chargeName(move)),
      },
      { title: 'Day before', fold: 'labelled', cell: ({ move, cause }) => money((cause ?? move).before) },
      { title: 'That day', cell: ({ move, cause }) => money((cause ?? move).after) },
      { title: 'Change', fold: 'labelled', cell: ({ move, cause }) => signed(money((cause ?? move).change)) },
      { title: 'Without it', fold: 'labelled', cell: ofRate(({ otherwise }) => money(otherwise)) },
      {
        title: 'Components',
        only: 'page',
        under: 'Class',
        cell: ({ move }) => joined(moveCauses(move).map(causeName)),
      },
      {
        title: 'Note',
        under: 'Class',
        optional: true,
        cell: ({ move, cause }) => (cause ? ending(cause.how) : describeMove(move)),
      },
    ],
  };
}
