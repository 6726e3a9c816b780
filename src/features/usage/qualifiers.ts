import { quoted } from '../../../events/values/error';
import { needsFactor, type Unit, UNITS } from '../../../events/values/units';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import { isBlank } from '../../tables/cell-blank';
import { readGasUnit, unitInTitle } from '../../tables/cell-unit';
import { isTitled, titleWords } from '../../tables/header';
import type { OpenTable } from '../../tables/open-table';
import { checkUnscaled, judgeColumn } from '../../tables/unread-columns';
import { FACTOR_COLUMNS } from './columns';
import type { Quantities } from './quantities';
import type { Sample } from './sample';
import type { UsageSettings } from './settings';
import type { WantedColumns } from './wanted-columns';

type Table = Pick<OpenTable<string>, 'name' | 'titles' | 'preamble'> & { readonly places: Map<string, number> };

const CONVERTS = /factor|multipl|constant|pressure|calorific|heat|correct|conversion/i;

/** Whether a cell would leave the usage as it is, whether it is a factor or something to add. */
export const isNeutral = (text: string): boolean => isBlank(text) || /^[01]([.,]0*)?$/.test(text);

export function askAbout(title: string): Words {
  return say`the column ${quoted(title)} holds figures that may change the usage. If they multiply it, give ${mention('columns', 'multiplier=TITLE')}. If not, give ${mention('ignore', 'TITLE')}.`;
}

/** Whether the usage is the difference of two dial readings times this factor, and so has the factor in it already. */
function isInUsage({ titles }: Table, sample: Sample, usage: number, factor: number): boolean {
  const dials = [...titles.keys()].filter(
    (place) =>
      /read|dial|index|register/i.test(titles[place] ?? '') && sample.mostly(place, (text) => /^[\d,.]+$/.test(text)),
  );
  const value = (cells: readonly string[], place = -1): number => Number(cells[place]?.replaceAll(',', '') || NaN);
  const scaled = sample.rows.filter((cells) => !isNeutral(cells[factor] ?? '') && value(cells, usage) > 0);
  const fits = (cells: readonly string[]): boolean => {
    const dialled = Math.abs(value(cells, dials[0]) - value(cells, dials[1]));
    const miss = Math.abs(dialled * value(cells, factor) - value(cells, usage));
    return miss <= 0.5 && miss < Math.abs(dialled - value(cells, usage));
  };
  return 2 * scaled.filter(fits).length > scaled.length;
}

/**
 * Accounts for each column of figures that might qualify the usage: it is applied, is shown to be in the usage already,
 * or is a question for the user. A factor that is not to be applied loses its place. The places that come back are of
 * unknown columns that have said nothing so far, and must be watched.
 */
export function settleQualifiers(
  table: Table,
  sample: Sample,
  { columns: [best], unit: bookUnit }: Quantities,
  { chosen }: WantedColumns,
  { ignore = [], unit: statedUnit }: UsageSettings,
): number[] {
  const { name, titles, places } = table;
  const usage = best?.place ?? -1;
  const unit: Unit | undefined =
    best?.titled?.unit ?? readGasUnit(sample.texts(places.get('unit'))[0] ?? statedUnit ?? '')?.unit;
  const isVolume = (each: Unit | undefined): boolean => each !== undefined && UNITS[each].family === 'volume';
  // Energy beside a volume or a therm factor is the end of the bill's working, and every factor is in it.
  const isWorkedOut =
    unit !== undefined &&
    !isVolume(unit) &&
    (places.has('therm_factor') || titles.some((it) => isVolume(unitInTitle(it)?.unit)));
  const isMetered = unit !== undefined && isVolume(unit) && needsFactor(unit, bookUnit);
  const pressure = places.get('pressure_factor') ?? -1;
  const isCorrected = titleWords(titles[usage] ?? '').includes('billed') || isInUsage(table, sample, usage, pressure);
  for (const field of FACTOR_COLUMNS) {
    if (!chosen.has(field) && !(field === 'pressure_factor' && isMetered && !isCorrected)) places.delete(field);
  }

  if (!places.has('multiplier')) checkUnscaled(name, [...table.preamble, sample.units]);
  const read = new Set([...places.values()].map((place) => titles[place] || place));
  return [...titles.entries()].flatMap(([place, title]) => {
    if (read.has(title || place) || ignore.some((typed) => isTitled(titles, place, typed))) return [];
    const cells = sample.texts(place);
    const isSilent = cells.every(isNeutral);
    if (judgeColumn(title, isSilent ? ['2'] : cells) !== 'figures') return [];
    if ((isWorkedOut && CONVERTS.test(title)) || isInUsage(table, sample, usage, place)) return [];
    if (isSilent) return place;
    throw fileFault('unread-column', name, undefined, askAbout(title || `#${place + 1}`), 'ignore');
  });
}
