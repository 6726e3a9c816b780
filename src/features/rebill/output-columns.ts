import { UNITS } from '../../../events/values/units';
import type { Column } from '../../tables/encoder';
import { titleKey } from '../../tables/header';
import { BILL_COLUMNS } from './bill-columns';
import type { Views } from './reference-biller';
import type { RowFile } from './row-request';

/** Where an output cell comes from: the input as it is, the input's figure, or what the row was read to mean. */
export type Origin = 'copy' | 'figure' | 'class' | 'from' | 'to' | 'therms';

export interface EchoedColumn extends Column {
  readonly origin: Origin;
  readonly place: number;
}

export interface OutputColumns {
  /** The input's own, in order. */
  readonly kept: readonly EchoedColumn[];
  /** Those of our own that the input lacks, or has under another title. */
  readonly added: readonly EchoedColumn[];
  readonly results: readonly Column[];
  readonly all: readonly Column[];
}

const figure = (title: string): Column => ({ title, type: 'figure' });
const OWN_COLUMNS = ['account', 'class', 'from', 'to', 'billed'];
const isText = (name: string): boolean => name === 'account' || name === 'class' || BILL_COLUMNS[name]?.cell === 'text';

/** Every input column is kept. One that has our title for it is written our way, so that the output can be read again. */
export function chooseOutputColumns({ titles, places, quantities }: RowFile, { before }: Views): OutputColumns {
  const usage = UNITS[quantities.unit].field;
  const results: Column[] = [figure('total'), { title: 'certainty' }, { title: 'warnings' }, { title: 'error' }];
  if (places.has('billed')) results.push(figure('difference'), { title: 'verdict' });
  if (before) results.push(figure('total_before'), { title: 'certainty_before' }, figure('refund'));

  const names = new Map([...places].map(([name, place]) => [place, name]));
  const isOurs = (name: string): boolean => titleKey(titles[places.get(name) ?? -1] ?? '') === titleKey(name);
  const added: EchoedColumn[] = [];
  if (!places.has('class')) added.push({ title: 'class', origin: 'class', place: -1 });
  for (const origin of ['from', 'to'] as const)
    if (!isOurs(origin)) added.push({ title: origin, type: 'day', origin, place: -1 });
  if (!isOurs(usage)) added.push({ ...figure(usage), origin: 'therms', place: -1 });
  if (places.has('billed') && !isOurs('billed'))
    added.push({ ...figure('billed'), origin: 'figure', place: places.get('billed') ?? -1 });

  const taken = new Set([...added, ...results].map(({ title }) => title));
  const kept = titles.map((typed, place): EchoedColumn => {
    const name = names.get(place) ?? '';
    const isOwn = (OWN_COLUMNS.includes(name) || name === usage || name in BILL_COLUMNS) && isOurs(name);
    let title = isOwn ? name : typed || `column_${place + 1}`;
    while (taken.has(title.toLowerCase())) title = `input_${title}`;
    taken.add(title.toLowerCase());
    if (isOwn && (name === 'from' || name === 'to')) return { title, type: 'day', origin: name, place };
    const isFigure = isOwn && (name === usage || name === 'billed' || BILL_COLUMNS[name]?.cell === 'figure');
    return {
      title,
      type: isText(name) ? 'text' : 'figure',
      origin: isFigure ? 'figure' : 'copy',
      place,
    };
  });
  return { kept, added, results, all: [...kept, ...added, ...results] };
}
