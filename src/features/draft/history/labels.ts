import type { Options } from '../../../../events/filings/change';
import { quoted, RatebookError } from '../../../../events/values/error';
import { Exact, type Figure } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Table, TableRow } from '../../../tables/read-table';
import { readOptions, readSheet } from '../../rates';
import { type BlockLabel, readBlockLabel } from '../blocks';
import { type Provenance, Unreadable } from '../reading';
import { readSeason } from '../seasons';
import { type PriceUnit, readMeasure, readUnit, splitUnit } from '../units';
import { idOf } from '../words';
import type { Layout } from './layout';

type Row = TableRow<string>;

/** What a row of a history says of all its figures. */
export interface RowLabel {
  readonly name: string;
  readonly component: string;
  readonly unit?: PriceUnit;
  readonly block: BlockLabel;
  readonly months?: readonly number[];
  readonly when?: Options;
  readonly terms: Provenance;
}

const PLACE = /location|place|city|town|county|municipal|region|zone|area|territory|district/i;
const REMARKS = /note|comment|remark|source|url|case|docket/i;
const ELSEWHERE = /^(?:all-)?others?(?:-areas?|-places?)?$|^elsewhere$|^none$|^standard$/;

/** A column of places, or of words that tell apart rows that are otherwise alike, such as a way of paying. */
export interface OptionColumn {
  readonly place: number;
  readonly option: string;
  /** The default first. */
  readonly values: readonly string[];
}

export function optionColumns({ header, rows }: Table<string>, { at, others }: Layout): OptionColumn[] {
  const { source, sheet, revision, ends, ...telling } = at;
  const alike = [
    ...groupBy(rows, (row) =>
      Object.values(telling)
        .map((place) => row.text(place))
        .join('\n'),
    ).values(),
  ];
  return others.flatMap((place) => {
    const title = header[place] ?? '';
    const varies = alike.some((group) => new Set(group.map((row) => row.text(place))).size > 1);
    const cells = rows.map((row) => idOf(row.text(place)));
    const hasGeneral = cells.includes('');
    const isOption =
      (varies || (hasGeneral && PLACE.test(title))) && !REMARKS.test(title) && cells.some((cell) => /[a-z]/.test(cell));
    if (!isOption) return [];
    const values = cells.filter(Boolean);
    const general = values.find((value) => ELSEWHERE.test(value)) ?? (hasGeneral ? ['other'] : []);
    return { place, option: idOf(title) || 'option', values: [...new Set([general, values].flat())] };
  });
}

function boundOf(row: Row, place: number): Figure | undefined {
  if (/^(?:[-–—+∞]*|inf(?:inity)?|n\/?a|none|and (?:over|above|up))$/i.test(row.text(place))) return undefined;
  try {
    return new Exact(row.figure(place) ?? 0).toFixed();
  } catch (error) {
    if (!(error instanceof RatebookError) || error.code !== 'bad-cell') throw error;
    throw new Unreadable(`${quoted(row.text(place))} is not the bound of a block.`);
  }
}

function read<T>(text: string, reader: (text: string) => T | undefined, what: string): T | undefined {
  const value = text === '' ? undefined : reader(text);
  if (text !== '' && value === undefined) throw new Unreadable(`${quoted(text)} is not ${what}.`);
  return value;
}

/** A name, apart from any unit and block in it: `Delivery, first 50 therms ($/therm)`. */
export function splitName(title: string): { name: string; unit?: PriceUnit; block?: BlockLabel } {
  const text = title.replace(/[_\s]+/g, ' ');
  const [, before = '', words = '', after = ''] =
    /^(.*?)[-–,:( ]*\b((?:first|next|over|above|up to|block|tier|all (?:over|additional))\b[^()$¢/]*?)\)?( ?(?:[($¢/]|\bper (?!month)).*)?$/i.exec(
      text,
    ) ?? [];
  const block = words === '' ? undefined : readBlockLabel(words);
  return block ? { ...splitUnit(before + after), block } : splitUnit(text);
}

export function labelOf(
  row: Row,
  { header }: Table<string>,
  { at }: Layout,
  options: readonly OptionColumn[],
): RowLabel {
  const { name, unit, block: inName } = splitName(row.text(at.charge));
  const component = splitName(row.text(at.component));
  const foreign = [at.charge, at.component, ...options.map(({ place }) => place)]
    .map((place) => row.text(place))
    .find((text) => /\p{L}/u.test(text) && idOf(text) === '');
  if (foreign) throw new Unreadable(`${quoted(foreign)} needs a name in Latin letters.`);
  const [over, upTo] = [boundOf(row, at.over), boundOf(row, at.up_to)];
  const measure =
    read(row.text(at.measure), readMeasure, 'a unit of gas') ??
    (/therms$/i.test(header[at.up_to] ?? header[at.over] ?? '') ? 'therm' : undefined);
  const worded = read(row.text(at.block), readBlockLabel, 'a block such as 2, First 500 or Over 500');
  const stated = read(row.text(at.when), readOptions, 'a condition such as supply=winter') ?? {};
  const when = [
    ...Object.entries(stated).map(([option, [value = '']]) => [option, value] as const),
    ...options.map(({ place, option }) => [option, idOf(row.text(place))] as const).filter(([, value]) => value !== ''),
  ];
  const revision = row.text(at.revision) && ` rev. ${row.text(at.revision)}`;
  const months = read(row.text(at.months), readSeason, 'a season of whole months, such as Nov-Mar or 11/01 - 04/30');
  const reason = row
    .text(at.source)
    .replace(/\p{Cc}/gu, ' ')
    .slice(0, 500);
  const sheet = read(row.text(at.sheet), (number) => readSheet(number + revision), 'a sheet such as 2-1 rev. 3');
  return {
    name,
    component: component.name,
    unit: read(row.text(at.per), readUnit, 'a unit such as per therm, per month or percent') ?? unit ?? component.unit,
    block: {
      ...(over && { over }),
      ...((over ?? upTo) && { upTo: upTo ?? null, measure }),
      ...component.block,
      ...inName,
      ...worded,
    },
    months: months?.length === 12 ? undefined : months,
    when: when.length > 0 ? Object.fromEntries(when) : undefined,
    terms: { ...(sheet && { sheet }), ...(reason && { reason: `From ${reason}` }) },
  };
}
