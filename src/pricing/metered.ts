import { badField } from '../../events/values/error';
import { Exact, type Figure } from '../../events/values/figure';
import type { InputClass } from '../../events/values/forms/form';
import type { Amount } from '../../events/values/forms/inputs';
import { amount } from '../../events/values/forms/scalars';
import { merged, Optional } from '../../events/values/forms/shape';
import { needed } from '../../events/values/forms/shared-fields';
import { convert, needsFactor, type Unit, UNIT_NAMES, type UnitField, UNITS } from '../../events/values/units';
import { mention, say } from '../../events/values/wording';

/** A class with a field for each unit. */
export function meteredAs(about: (unit: string) => string): InputClass<{ readonly [Field in UnitField]?: Amount }> {
  const type = merged();
  for (const { field, spelt } of Object.values(UNITS)) Optional(amount, about(spelt))(type.prototype as object, field);
  return type;
}

export const Metered = meteredAs((unit) => `The usage in ${unit}. Give it in one unit.`);

export const ThermFactorField = Optional(amount, 'Therms in a CCF. It is needed only between a volume and an energy.');

export type Reading = { readonly [Field in UnitField | 'thermFactor']?: Figure };

export function unitsGiven(reading: Reading): Unit[] {
  return UNIT_NAMES.filter((unit) => reading[UNITS[unit].field] !== undefined);
}

/** Therms in a CCF, from town gas to propane. Natural gas has about 1. */
export const THERM_FACTORS = { least: 0.5, most: 2.6 };

export function checkFactor(thermFactor: Figure): void {
  const { least, most } = THERM_FACTORS;
  const factor = new Exact(thermFactor);
  if (factor.gte(least) && factor.lte(most)) return;
  throw badField(
    'thermFactor',
    say`${mention('thermFactor')} is ${factor.toFixed()}, but it counts therms in a CCF, which is near 1. No piped gas has less than ${least} or more than ${most}.`,
  );
}

/** A usage in the book's unit. A factor that isn't needed is not applied. */
export function inUnit(used: Figure, given: Unit, unit: Unit, thermFactor: Figure | undefined): Figure {
  if (!needsFactor(given, unit)) return convert(used, given, unit);
  if (thermFactor === undefined) {
    const { field, family } = UNITS[given];
    const why =
      family === 'volume' ? `${field} is a volume` : `${field} is energy and the rates are per ${UNITS[unit].one}`;
    throw badField(
      'thermFactor',
      say`${why}, so it needs its ${mention('thermFactor')}: the therms in a CCF, as the bill prints it.`,
    );
  }
  checkFactor(thermFactor);
  return convert(used, given, unit, thermFactor);
}

/** The one usage that a request gives, in the book's unit. */
export function meteredUsage(reading: Reading, unit: Unit): Figure {
  const [given = unit, second] = unitsGiven(reading);
  const { field } = UNITS[given];
  if (second) {
    const other = UNITS[second].field;
    throw badField(other, say`Give the usage once: as ${mention(field)} or as ${mention(other)}.`);
  }
  if (reading.thermFactor !== undefined) checkFactor(reading.thermFactor);
  return inUnit(needed(field, reading[field]), given, unit, reading.thermFactor);
}
