import type { Figure } from '../../events/values/figure';
import { isUnit, UNITS } from '../../events/values/units';
import { either, figure, id, per, rateClass, type Text, text } from './text';

// How every report names a charge and its blocks.

/** The page has a class's name at hand, and adds it by itself. */
export function classTitle(code: string, name?: string): Text {
  return [either('Class '), rateClass(code), name !== undefined && name !== code && either(`, ${name}`)];
}

export const chargeTitle = (charge: string): Text => [id(charge), either('', ' charge')];

export const perUnit = (unit: string): Text => either(`per ${isUnit(unit) ? UNITS[unit].one : unit}`, per(unit));

interface InBlock {
  readonly class?: string | null;
  readonly charge: string;
  /** Counts from 1. */
  readonly block: number;
}

/** Whether a row's charge has more than one block, as far as these rows show. */
export function hasBlocks<Row extends InBlock>(rows: readonly Row[]): (row: Row) => boolean {
  const chargeKey = (row: Row): string => `${row.class ?? ''} ${row.charge}`;
  // An answer in JSON has its report made too, but never asks for a cell.
  let blocked: Set<string> | undefined;
  return (row) => (blocked ??= new Set(rows.filter(({ block }) => block > 1).map(chargeKey))).has(chargeKey(row));
}

/** Names a row's charge, with its block if the charge has several: `volumetric, block 2`. */
export function chargeNamer<Row extends InBlock>(rows: readonly Row[]): (row: Row) => Text {
  const isBlocked = hasBlocks(rows);
  return (row) => [id(row.charge), isBlocked(row) && `, block ${row.block}`];
}

/** The usage that a block bills. `index` counts from 0. */
export function blockUsage(blocks: readonly { readonly upTo: Figure | null }[], index: number): Text {
  const [above, upTo] = [blocks[index - 1]?.upTo, blocks[index]?.upTo];
  if (upTo) return text`${either('to', 'Up to')} ${figure(upTo)}`;
  return above ? text`${either('over', 'Over')} ${figure(above)}` : either('all', 'All usage');
}

export function usageRange({ above, upTo }: Record<'above' | 'upTo', Figure | null>): Text {
  if (above === null) return upTo === null ? 'all' : text`up to ${figure(upTo)}`;
  return upTo === null ? text`over ${figure(above)}` : text`${figure(above)} to ${figure(upTo)}`;
}

const ENDINGS: Readonly<Record<string, string>> = { expired: 'Expired', season: 'Out of season', restated: 'Dropped' };

/** Why a component stopped. One that was `set` needs no word. */
export function ending(how: string): Text {
  return how in ENDINGS && either(how, ENDINGS[how]);
}
