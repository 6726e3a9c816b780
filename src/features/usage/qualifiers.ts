import { quoted } from '../../../events/values/error';
import { needsFactor, type Unit, UNITS } from '../../../events/values/units';
import { mention, say, type Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import { isBlank } from '../../tables/cell-blank';
import { readGasUnit, unitInTitle } from '../../tables/cell-unit';
import { judgeColumn } from '../../tables/column-content';
import { titleText, titleWords } from '../../tables/header';
import { checkUnscaled } from '../../tables/unread-columns';
import { FACTOR_COLUMNS, QUANTITY_COLUMNS } from './columns';
import type { Exclusion } from './exclusions';
import type { Quantities } from './quantities';
import { isWorkedOut } from './rival-columns';
import { roughValue, type SampledTable } from './sample';
import type { UsageSettings } from './settings';
import type { WantedColumns } from './wanted-columns';

const CONVERTS = /factor|multipl|constant|pressure|calorific|heat|correct|conversion/i;
/** The codes of an accounts department, and what an energy manager keeps beside the usage. */
const UNRELATED_TITLE =
  /\b(vendor|supplier|company|fund|dept|department|org|division|object|project|program|cent(er|re)|ctr|bldg|building|location|che(ck|que)|voucher|doc|document|uid|built|employees|students)$|\b(change|variance|yoy|\w*co2e?|ghg|emissions?|eui)\b/;
/** Usage that is shown for comparison, or is a step towards the usage that was billed or a part of it. */
const NOT_TO_ADD =
  /last|prior|prev|year|[my]td|date|cumul|rate|nominat|schedul|balance|metered|budget|forecast|expect|estimat|normal|base|contract|demand|peak|max|min|day|daily|\/|read|raw|uncorrected|diff|change|varia|sav|tier|block|step|first|next|over|water|sewer/i;

/** Whether a cell would leave the usage as it is, whether it is a factor or something to add. */
const isNeutral = (text: string): boolean => isBlank(text) || /^[01]([.,]0*)?$/.test(text);

function askAbout(title: string, isUsage: boolean): Words {
  const doubt = isUsage
    ? say`may hold usage too. If so, add the two columns up, or choose one with ${mention('columns', 'usage=TITLE')}.`
    : say`holds figures that may change the usage. If they multiply it, give ${mention('columns', 'multiplier=TITLE')}.`;
  return say`the column ${quoted(title)} ${doubt} If not, give ${mention('ignore', 'TITLE')}.`;
}

/** Whether the usage is the difference of two dial readings times this factor, and so has the factor in it already. */
function isInUsage({ titles, sample }: SampledTable, usage: number, factor: number): boolean {
  const dials = [...titles.keys()].filter(
    (place) =>
      /read|dial|index|register/i.test(titles[place] ?? '') && sample.mostly(place, (text) => /^[\d,.]+$/.test(text)),
  );
  const value = (cells: readonly string[], place = -1): number => roughValue(cells[place]);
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
 * or is a question for the user. A factor that is not to be applied loses its place. It returns an exclusion for each
 * unknown column that has only blanks, zeros and ones so far, in case a later row has another figure there.
 */
export function settleQualifiers(
  table: SampledTable,
  { columns: [best], unit: bookUnit }: Quantities,
  { chosen, isIgnored }: WantedColumns,
  { unit: statedUnit }: UsageSettings,
): Exclusion[] {
  const { name, titles, places, sample } = table;
  const usage = best?.place ?? -1;
  const unit: Unit | undefined =
    best?.titled?.unit ?? readGasUnit(sample.texts(places.get('unit'))[0] ?? statedUnit ?? '')?.unit;
  const isVolume = (each: Unit | undefined): boolean => each !== undefined && UNITS[each].family === 'volume';
  // Energy beside a volume or a therm factor was worked out from them, so every factor is already applied.
  const hasFactors =
    unit !== undefined &&
    !isVolume(unit) &&
    (places.has('therm_factor') || titles.some((it) => isVolume(unitInTitle(it)?.unit)));
  const isMetered = unit !== undefined && isVolume(unit) && needsFactor(unit, bookUnit);
  const pressure = places.get('pressure_factor') ?? -1;
  const isCorrected = isWorkedOut(titles[usage]) || isInUsage(table, usage, pressure);
  for (const field of FACTOR_COLUMNS) {
    if (!chosen.has(field) && !(field === 'pressure_factor' && isMetered && !isCorrected)) places.delete(field);
  }

  if (!places.has('multiplier')) checkUnscaled(name, [...table.preamble, sample.units]);
  // A column such as "Unbilled Therms" may be more gas, unless the user or a title says which column is all of it.
  const mayAdd = (title: string, place: number): boolean =>
    !QUANTITY_COLUMNS.some((field) => chosen.has(field)) &&
    !NOT_TO_ADD.test(title) &&
    !isWorkedOut(titles[usage]) &&
    !/total/i.test(titles[usage] ?? '') &&
    titleWords(title).some((word) => readGasUnit(word)?.unit === unit) &&
    sample.rows.some((cells) => !Object.is(roughValue(cells[place]), roughValue(cells[usage])));
  const read = new Set([...places.values()].map((place) => titles[place] || place));
  return [...titles.entries()].flatMap(([place, title]) => {
    if (read.has(title || place) || isIgnored(titles, place)) return [];
    if (UNRELATED_TITLE.test(titleText(title)) && !CONVERTS.test(title)) return [];
    const cells = sample.texts(place);
    const isAllNeutral = cells.every(isNeutral);
    const holds = judgeColumn(title, isAllNeutral ? ['2'] : cells);
    if (holds !== 'figures' && !(holds === 'usage' && mayAdd(title, place))) return [];
    const isApplied = hasFactors
      ? CONVERTS.test(title)
      : place === pressure && /\bcorrected/i.test(titles[usage] ?? '');
    if (isApplied || isInUsage(table, usage, place)) return [];
    const question = askAbout(title || `#${place + 1}`, holds === 'usage');
    if (!isAllNeutral) throw fileFault('unread-column', name, undefined, question, 'ignore');
    return { place, fits: (text: string) => /^\W*\d/.test(text) && !isNeutral(text), why: () => question };
  });
}
