import { sumOf } from '../../../../events/values/figure';
import { grouped, plural } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import type { Differences, RebillSummary } from '../../../features/rebill/summary';
import type { Understanding } from '../../../features/usage';
import { paragraphs, printable, table } from './table';
import { footer, money, notes, staleBanner } from './words';

const count = (number: number): string => grouped(String(number));
const counted = (number: number, noun: string): string => grouped(plural(number, noun));

function examples(heading: string, lines: readonly string[], all: number): string {
  const more = all > lines.length ? [`and ${count(all - lines.length)} more in the output`] : [];
  return all === 0 ? '' : [heading, ...lines.map(printable), ...more].join('\n  ');
}

export function showUnderstanding({ columns, notes: said }: Understanding): string[] {
  const read = columns.flatMap(({ title, field }) =>
    field === null ? [] : title === field ? title : `"${title}" as ${field}`,
  );
  return [`Columns read: ${read.join(', ')}.`, ...said].map(printable);
}

function showClasses(summary: RebillSummary): string {
  const { classes, rows, errors, total, before } = summary;
  const all = {
    class: 'Total',
    rows: rows - errors,
    therms: sumOf(classes.map(({ therms }) => therms)).toFixed(),
    total,
    totalBefore: before?.total,
    refund: before?.refund,
  };
  return table(
    ['class', '>bills', `>${UNITS[summary.unit].many}`, '>total', ...(before ? ['>before', '>refund'] : [])],
    [...classes, ...(classes.length > 1 ? [all] : [])].map((each) => [
      each.class,
      count(each.rows),
      grouped(each.therms),
      ...[each.total, each.totalBefore, each.refund].map((amount) => money(amount ?? '0', summary)),
    ]),
  );
}

function showBilled(summary: RebillSummary): string {
  const { billed, warnings } = summary;
  if (!billed) return '';
  const line = (title: string, { rows, amount }: Differences): string[] => [title, count(rows), money(amount, summary)];
  const rows = [
    ['matches', count(billed.matching)],
    line('over-billed', billed.overBilled),
    line('under-billed', billed.underBilled),
  ];
  if (billed.unsure.rows > 0) rows.push(line('unsure: the total is stale or partial', billed.unsure));
  const caveat =
    billed.overBilled.rows > 0 && warnings.some(({ code }) => code === 'not-on-record')
      ? '\nAn amount that includes charges not on record, such as taxes, shows as over-billed by that much.'
      : '';
  return table(['billed amount', '>bills', '>billed less total'], rows) + caveat;
}

function showBefore(summary: RebillSummary): string {
  const { before } = summary;
  if (!before) return '';
  const view = `position ${before.position}${before.knownOn === null ? '' : `, as known on ${before.knownOn}`}`;
  const owed = before.refund.startsWith('-')
    ? `${money(before.refund.slice(1), summary)} more is due`
    : `the refund is ${money(before.refund, summary)}`;
  return `Against the earlier view (${view}; ${before.certainty ?? 'no bills'}), ${owed}, from ${counted(before.rowsChanged, 'changed bill')}.`;
}

export function showRebill(summary: RebillSummary): string {
  const { rows, errors, therms, gaps, overlaps, firstBreaks, firstErrors } = summary;
  const warnings = summary.warnings.map(({ code, message, rows: many }) => ({
    code,
    message: `${counted(many, 'bill')}. ${message}`,
  }));
  const breaks = firstBreaks.map(({ line, account, kind, firstDay, lastDay }) => {
    const days = `${firstDay} to ${lastDay} ${kind === 'gap' ? 'is not billed' : 'is billed twice'}`;
    return `line ${line}: ${account === null ? '' : `${account}: `}${days}`;
  });
  return paragraphs(
    staleBanner(warnings),
    `${counted(rows, 'row')} and ${grouped(therms)} ${UNITS[summary.unit].many}: ${count(rows - errors)} billed, ${counted(errors, 'error')}`,
    summary.classes.length > 0 && showClasses(summary),
    showBilled(summary),
    showBefore(summary),
    examples(
      'Errors:',
      firstErrors.map(({ line, error }) => `line ${line}: ${error}`),
      errors,
    ),
    examples(`${counted(gaps, 'gap')} and ${counted(overlaps, 'overlap')}:`, breaks, gaps + overlaps),
    notes(warnings),
    [...showUnderstanding(summary), footer(summary)].join('\n'),
  );
}
