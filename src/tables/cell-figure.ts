import { quoted } from '../../events/values/error';
import { Exact, type Figure, isFigure, readFigure } from '../../events/values/figure';
import { mention, say } from '../../events/values/wording';
import type { CellValue, Meanings } from './convention';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const EXPONENT = /^[-+]?(\d+\.?\d*|\.\d+)e[-+]?\d{1,2}$/i;
/** The commonest form: its decimals can't be a group of thousands. */
const POINT_ONLY = /^(0|[1-9]\d{0,14})\.(\d\d?|\d{4,20})$/;
const WHOLE = /^(0|[1-9]\d{0,14})$/;
const SPACED_THOUSANDS = /^(\D*[1-9]\d{0,2})((?:[ '’]\d{3})+)(?=\D|$)/;

/** The figure that a cell holds if its decimal mark is a point, and if it is a comma. */
export function figureMeanings(cell: string): Meanings<DecimalMark> {
  if (cell.length > 80) return { point: undefined, comma: undefined };
  if (WHOLE.test(cell)) return { point: cell, comma: cell };
  if (POINT_ONLY.test(cell)) return { point: cell, comma: undefined };
  const text = cell
    .normalize('NFKC')
    .trim()
    .replace(/^(USD|US\$) ?| ?(USD|\$)$/i, '')
    .replace(/^'(?=[-+\d])/, '')
    .replace(/^(CR|DR)\.? ?([^-(]*\d)$/i, '$2$1')
    .replace(/^([^-(]*\d) ?DR\.?$/i, '$1')
    .replace(/^([^-]*\d) ?(-|CR\.?)$/i, '-$1')
    .replace(/^([-−–]) +/, '$1');
  const swapped = text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
  return { point: withPoint(text), comma: withPoint(swapped) };
}

export const isWrittenFigure = (text: string): boolean => Object.values(figureMeanings(text)).some(Boolean);

function withPoint(text: string): Figure | undefined {
  if (EXPONENT.test(text)) return [new Exact(text).toFixed()].find(isFigure);
  const grouped = (_: string, lead: string, groups: string): string => lead + groups.replace(/\D/g, ',');
  return readFigure(text.replace(SPACED_THOUSANDS, grouped));
}

/**
 * `mark` is the file's decimal mark, where it is known. Where it is not, `1,234` and `1.234` go by the separator:
 * semicolons are what spreadsheets write where the comma is the decimal mark, and tabs are used everywhere.
 */
export function readCellFigure(text: string, mark: DecimalMark | undefined, separator: string | undefined): CellValue {
  const { point, comma } = figureMeanings(text);
  const either = point ?? comma;
  if (either === undefined) return { reason: `${quoted(text)} is not a figure.` };
  if (mark !== undefined) {
    const reason = `${quoted(text)} is not a figure with a decimal ${mark}, as the file's others are.`;
    return (mark === 'point' ? point : comma) ?? { reason };
  }
  if (comma === undefined || comma === either) return either;
  if (separator === undefined || separator === ',' || (separator !== ';' && !text.includes(','))) return either;
  const reason = say`${quoted(text)} may be ${either} or ${comma}. Give ${mention('decimal', 'point')} or ${mention('decimal', 'comma')}.`;
  return { reason, setting: 'decimal' };
}
