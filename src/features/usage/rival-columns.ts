import { UNITS } from '../../../events/values/units';
import { hasWords, titleKey, titleText } from '../../tables/header';
import { titleUnit } from './columns';
import { roughValue, type SampledTable } from './sample';

const WORKED_OUT = /\b(bill(ed|able|ing)|corrected|adjusted|converted)\b/;
const OTHER_SERVICE = /\b(elec|water|sewer).*\b(charge|cost|amount|total|bill)/;
const PART_OF_BILL =
  /\b(customer|basic|fixed|base|service|meter|delivery|distribution|supply|commodity|transport\w*|demand|volumetric) (charge|cost|fee)/;
const isWholeBill = hasWords(['total invoice bill billed amount amt'], 'charges cost current new gas');

/** Whether a title says that its usage has been through the meter's factors. */
export const isWorkedOut = (title: string | undefined): boolean => WORKED_OUT.test(titleText(title));

/** Of several columns in one unit, the one that says gas comes first, and then the one that was billed on. */
export function chooseUsage({ titles, places }: SampledTable, free: (place: number) => boolean): void {
  const rank = (place: number): number =>
    2 * Number(/gas/i.test(titles[place] ?? '')) + Number(isWorkedOut(titles[place]));
  for (const { field } of Object.values(UNITS)) {
    const found = places.get(field);
    const rivals = [...titles.keys()].filter((place) => free(place) && titleUnit(titles[place] ?? '') === field);
    const [best = found] = rivals.sort((a, b) => rank(b) - rank(a));
    if (found !== undefined && best !== undefined && rank(best) > rank(found)) places.set(field, best);
  }
}

/** The column that holds the whole gas bill, given the one whose title fits best. There may be none. */
export function chooseAmount({ titles, sample }: SampledTable, found: number): number | undefined {
  const filled = (pattern: RegExp): number[] =>
    [...titles.keys()].filter((place) => pattern.test(titleText(titles[place])) && sample.texts(place).length > 0);
  const [parts, hasOtherService] = [filled(PART_OF_BILL), filled(OTHER_SERVICE).length > 0];
  const isWhole = (place: number): boolean => {
    const title = titles[place] ?? '';
    const isPricePerUnit = sample.mostly(place, (text) => /^\$?\d\.\d{3,}$/.test(text));
    if (isPricePerUnit || (hasOtherService && !/gas/i.test(title))) return false;
    if (parts.length === 0 || /total|bill|invoice|amount|amt|tax/i.test(title)) return true;
    // Beside a customer or a delivery charge, "Gas Charge" is one more line of the bill, unless it adds them up.
    const partsIn = (cells: string[]): number => parts.reduce((sum, part) => sum + (roughValue(cells[part]) || 0), 0);
    const isApart = (cells: string[]): boolean =>
      partsIn(cells) > 0 && Math.abs(partsIn(cells) - roughValue(cells[place])) > 0.025;
    return 2 * sample.rows.filter(isApart).length < sample.rows.length;
  };
  if (titleKey(titles[found] ?? '') === 'billed') return found;
  return [found, ...[...titles.keys()].filter((place) => isWholeBill(titles[place] ?? ''))].find(isWhole);
}
