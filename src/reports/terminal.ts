import { grouped } from '../../events/values/text';
import type { Names } from '../../events/values/wording';
import type { Warning } from '../../projections/timeline/evidence';
import { type Block, everyBlock, type Report } from './report';
import { columnKind, shownColumns, type Table, totalsRow } from './table';
import { isEmpty, message, type Text, text } from './text';
import { plainText, type Voice } from './wording';

/** Text from a file must not steer the terminal, or pass for a line of our own. */
function oneLine(content: Text, voice: Voice): string {
  return plainText(content, voice).replace(/[^ -~\xa0-\uffff]+/g, ' ');
}

function aligned(rows: readonly (readonly string[])[], isRight: readonly boolean[], isRuled = false): string {
  const widths = isRight.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const pad = (cell: string, at: number): string => cell[isRight[at] ? 'padStart' : 'padEnd'](widths[at] ?? 0);
  const lines = rows.map((row) => row.map(pad).join('  ').trimEnd());
  if (isRuled) lines.splice(1, 0, widths.map((width) => '-'.repeat(width)).join('  '));
  return lines.join('\n');
}

/** A title that starts with an abbreviation, such as MDDV, keeps its capital. */
const lowered = (title: string): string => title.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());

function heading(title: Text, note: Text, voice: Voice): string {
  const [name, noted] = [oneLine(title, voice), oneLine(note, voice)];
  return name && noted ? `${name} (${noted})` : name;
}

/** The totals' label takes the room of the empty cells after it, so that a long one doesn't widen the first column. */
function withTotals(rows: readonly string[][], [label = '', ...sums]: string[], isRight: readonly boolean[]): string {
  const lines = aligned([...rows, ['', ...sums]], isRight, true).split('\n');
  const last = (lines.pop() ?? '').replace(/^ */, (blank) => `${label.padEnd(blank.length - 2)}  `);
  return [...lines, last.trimEnd()].join('\n');
}

function tableText(table: Table, voice: Voice): string {
  const columns = shownColumns(table, 'terminal');
  if (columns.length === 0 || table.rows.length === 0) return '';
  const shown = table.rows.slice(0, table.most);
  const inColumn: Voice = { ...voice, figures: 'column' };
  const body = shown.map((row) => {
    const indent = ['within', 'part'].includes(table.rowStyle?.(row) || '') ? '  ' : '';
    return columns.map((column, at) => (at === 0 ? indent : '') + oneLine(column.cell(row), inColumn));
  });
  const titles = columns.map(({ title }) => lowered(oneLine(title, voice)));
  const totals = totalsRow(columns)?.map((cell) => oneLine(cell, voice));
  const isRight = columns.map((column) => columnKind(column, shown) === 'figure');
  const more = table.rows.length - shown.length;
  return [
    heading(table.heading, table.note, voice),
    totals ? withTotals([titles, ...body], totals, isRight) : aligned([titles, ...body], isRight, true),
    more > 0 && `and ${grouped(String(more))} more`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function warningText({ code, field, ...said }: Warning): Text {
  return text`${code === 'stale' ? 'STALE' : code}: ${message(said)}${field !== undefined && text` See ${{ field }}.`}`;
}

function blockText(block: Block, voice: Voice): string {
  const eachLine = (items: readonly Text[], lead = ''): string =>
    items.map((item) => lead + oneLine(item, voice)).join('\n');
  switch (block.type) {
    case 'headline': {
      const { title, about, standing } = block;
      return oneLine([title, !isEmpty(about) && text`, ${about}`, standing && ` (${standing})`], voice);
    }
    case 'facts':
      return eachLine(
        block.facts.map(([label, value, note]) => text`${label}: ${value}${!isEmpty(note) && [' ', note]}`),
      );
    case 'table':
      return tableText(block.table, voice);
    case 'cautions':
    case 'notes':
      return eachLine(block.warnings.map(warningText));
    case 'paragraph':
    case 'smallPrint':
      return oneLine(block.content, voice);
    case 'lines':
      return eachLine(block.items);
    case 'bullets':
      return eachLine(block.items, '  ');
    case 'section': {
      const body = blocksText(block.blocks, voice).replace(/^(?=.)/gm, '  ');
      return [heading(block.title, block.note, voice), body].filter(Boolean).join('\n');
    }
    case 'aside':
    case 'slot':
      return '';
  }
}

function blocksText(blocks: readonly Block[], voice: Voice): string {
  return blocks.flatMap((block) => (block.only === 'page' ? [] : blockText(block, voice) || [])).join('\n\n');
}

/** A report as the command line prints it, but for its asides. `names` are the flags. */
export function terminalText({ blocks, currency, unit }: Report, names: Names): string {
  return blocksText(blocks, { isTyped: true, names, currency, unit });
}

/** What a command writes to standard error. */
export function asideLines({ blocks, currency, unit }: Report, names: Names): string[] {
  return everyBlock(blocks).flatMap((block) =>
    block.type === 'aside' && block.only !== 'page'
      ? oneLine(block.content, { isTyped: true, names, currency, unit })
      : [],
  );
}
