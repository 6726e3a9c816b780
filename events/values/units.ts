import { Exact, type Figure } from './figure';

interface UnitDefinition {
  /** The input, flag and column that give a usage in it. */
  readonly field: string;
  /** As in "0.90732 a therm" and "60 therms". */
  readonly one: string;
  readonly many: string;
  readonly spelt: string;
  readonly family: 'energy' | 'volume';
  /** In megajoules or cubic metres, exactly. A therm is 100,000 International Table Btu, and a foot is 0.3048 m. */
  readonly size: Figure;
}

/** The units of gas, by the name that `per` gives them. */
export const UNITS = {
  therm: { field: 'therms', one: 'therm', many: 'therms', spelt: 'therms', family: 'energy', size: '105.505585262' },
  dth: { field: 'dth', one: 'Dth', many: 'Dth', spelt: 'dekatherms', family: 'energy', size: '1055.05585262' },
  ccf: {
    field: 'ccf',
    one: 'Ccf',
    many: 'Ccf',
    spelt: 'hundreds of cubic feet',
    family: 'volume',
    size: '2.8316846592',
  },
  mcf: {
    field: 'mcf',
    one: 'Mcf',
    many: 'Mcf',
    spelt: 'thousands of cubic feet',
    family: 'volume',
    size: '28.316846592',
  },
  m3: { field: 'm3', one: 'm³', many: 'm³', spelt: 'cubic metres', family: 'volume', size: '1' },
  gj: { field: 'gj', one: 'GJ', many: 'GJ', spelt: 'gigajoules', family: 'energy', size: '1000' },
  kwh: { field: 'kwh', one: 'kWh', many: 'kWh', spelt: 'kilowatt-hours', family: 'energy', size: '3.6' },
} as const satisfies Record<string, UnitDefinition>;

export type Unit = keyof typeof UNITS;
export type UnitField = (typeof UNITS)[Unit]['field'];

export const UNIT_NAMES = Object.keys(UNITS) as Unit[];

export const UNIT_OF_FIELD = Object.fromEntries(UNIT_NAMES.map((unit) => [UNITS[unit].field, unit])) as Readonly<
  Record<UnitField, Unit>
>;

export function isUnit(name: string | undefined): name is Unit {
  return name !== undefined && Object.hasOwn(UNITS, name);
}

/** `a therm`, `an Mcf`. */
export function aUnit(unit: Unit): string {
  return `${/^m/i.test(UNITS[unit].one) ? 'an' : 'a'} ${UNITS[unit].one}`;
}

export function needsFactor(from: Unit, to: Unit): boolean {
  return UNITS[from].family !== UNITS[to].family;
}

/** This is more than the product of any two figures has, so a quotient that reaches it is taken to recur. */
const MAX_EXACT_DECIMALS = 50;

/**
 * `thermFactor`, the therms in a Ccf, is applied only between a volume and an energy. A recurring quotient is rounded
 * up at its 70th decimal, so that every line of a bill comes to the same cent as with the exact quotient.
 */
export function convert(amount: Figure, from: Unit, to: Unit, thermFactor: Figure = '1'): Figure {
  if (from === to) return amount;
  const commonSize = (unit: Unit): Exact => {
    const { family, size } = UNITS[unit];
    if (!needsFactor(from, to)) return new Exact(size);
    return family === 'energy'
      ? new Exact(size).times(UNITS.ccf.size)
      : new Exact(size).times(UNITS.therm.size).times(thermFactor);
  };
  const quotient = commonSize(from).times(amount).div(commonSize(to));
  // Undoes the rounding of an earlier conversion, so that a quantity converts back to what it was.
  const settled = quotient.toDecimalPlaces(MAX_EXACT_DECIMALS);
  return (
    settled.decimalPlaces() < MAX_EXACT_DECIMALS - 5
      ? settled
      : quotient.toDecimalPlaces(MAX_EXACT_DECIMALS + 20, Exact.ROUND_UP)
  ).toFixed();
}

/** A quantity as an answer gives it: with all its decimals, or with six if they recur. */
export function shownQuantity(quantity: Figure): Figure {
  return quantity.length < MAX_EXACT_DECIMALS + 15 ? quantity : new Exact(quantity).toFixed(6);
}
