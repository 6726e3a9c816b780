import type { Options } from '../../../../events/filings/change';
import { describeSheet } from '../../../../events/filings/change-summary';
import { DEFAULT_CURRENCY } from '../../../../events/values/currency';
import type { Figure } from '../../../../events/values/figure';
import { grouped, plural } from '../../../../events/values/text';
import type { Changes } from '../../../features/changes/changes';
import type { KindTotal } from '../../../features/changes/totals';
import { componentName } from './changes';
import { paragraphs, type Row, table } from './table';
import { footer, notes, pageOf, signed, staleBanner } from './words';

export function showOptions(options: Options | null): string {
  return Object.entries(options ?? {})
    .map((option) => option.join('='))
    .join(' ');
}

const yearly = (currency: string): string => `>${currency === DEFAULT_CURRENCY ? 'dollars' : currency} a year`;

function totalsTable(totals: readonly KindTotal[], currency: string): string {
  const rows = totals.flatMap(({ kind, days, ...net }) =>
    [...days, ...(days.length > 1 ? [{ on: 'net', ...net }] : [])].map(({ on, dollars, included }, at): Row => [
      at === 0 ? kind : '',
      on,
      signedDollars(dollars),
      included === '0.00' ? '' : signedDollars(included),
    ]),
  );
  const hasIncluded = rows.some((row) => row[3] !== '');
  return table(['kind', 'on', yearly(currency), ...(hasIncluded ? ['>and inside other kinds'] : [])], rows);
}

const signedDollars = (figure: Figure): string => (signed(figure).startsWith('+') ? '+' : '') + grouped(figure);

function changesTable({ changes, totals, currency }: Changes): string {
  const blocked = new Set(changes.filter(({ block }) => block > 1).map((it) => `${it.class} ${it.charge}`));
  const rows = changes.map((it): Row => [
    ...[it.on, it.class, blocked.has(`${it.class} ${it.charge}`) ? `${it.charge}, block ${it.block}` : it.charge],
    ...[componentName(it), it.before ?? '-', it.after ?? '-'],
    ...(totals ? [it.dollars ? signedDollars(it.dollars) : '-'] : []),
    ...[it.kind, it.filing, describeSheet(it.sheet)],
    [
      it.how !== 'set' && it.how,
      showOptions(it.when),
      it.certainty !== 'filed' && it.certainty,
      pageOf(it.source),
      it.volume?.source === 'posted' && `on volumes posted for ${it.volume.from} to ${it.volume.to}`,
    ]
      .filter(Boolean)
      .join(', '),
  ]);
  const titles = ['on', 'class', 'charge', 'component', '>before', '>after', ...(totals ? [yearly(currency)] : [])];
  return table([...titles, 'kind', 'filing', 'sheet', 'note'], rows);
}

export function showChanges(answer: Changes): string {
  const { changes, totals, from, to, warnings } = answer;
  const [classes, days] = [new Set(changes.map((it) => it.class)).size, new Set(changes.map(({ on }) => on)).size];
  const span = `${from === null ? '' : `from ${from} `}up to ${to}`;
  return paragraphs(
    changes.length === 0
      ? `No such change ${span}.`
      : `${plural(changes.length, 'change')} to ${plural(classes, 'class')} on ${plural(days, 'day')}, ${span}`,
    staleBanner(warnings).replace('STALE: ', 'STALE where marked: '),
    totals && totals.length > 0 && totalsTable(totals, answer.currency),
    changes.length > 0 && changesTable(answer),
    notes(warnings),
    footer(answer),
  );
}
