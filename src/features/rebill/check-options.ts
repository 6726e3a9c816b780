import { quoted } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import { DATE_ORDERS } from '../../../events/values/written-day';
import { findClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { checkWithout } from '../../pricing/engine';
import { BILL_TYPES } from '../../pricing/plan';
import { thermsOf } from '../../pricing/request';
import {
  badField,
  choiceField,
  dayField,
  listField,
  optional,
  optionsField,
  textField,
} from '../../platform/operations/fields';
import { DECIMAL_MARKS } from '../../platform/tables/cell-figure';
import { TABLE_FORMATS } from '../../platform/tables/encoder';
import { DATE_KINDS, UNITS } from '../usage';
import { optionValuesOf } from './bill-columns';
import type { RebillOptions } from './options';

const CHOICES = {
  format: TABLE_FORMATS,
  dateOrder: DATE_ORDERS,
  decimal: DECIMAL_MARKS,
  dates: DATE_KINDS,
  unit: UNITS,
  billType: BILL_TYPES,
} as const;

/** A wrong option is refused once, rather than on every row. */
export function checkOptions(options: RebillOptions): void {
  for (const [field, choices] of Object.entries(CHOICES)) {
    const value = options[field as keyof typeof CHOICES];
    if (value !== undefined) choiceField<string>(field, value, choices);
  }
  for (const field of ['from', 'to'] as const) optional(dayField, field, options[field]);
  for (const field of ['class', 'sheet'] as const) optional(textField, field, options[field]);
  const reads = listField('reads', options.reads).map((day) => dayField('reads', day));
  if (options.reads && new Set(reads).size < 2) throw badField('reads', 'reads needs two dates or more.');
  if (options.thermFactor !== undefined) thermsOf({ ccf: '0', thermFactor: options.thermFactor });
}

export function checkAgainstBook(options: RebillOptions, tariff: Tariff): void {
  for (const typed of [options.class, options.secondClass]) if (typed !== undefined) findClass(tariff, typed);
  checkWithout(tariff, listField('without', options.without));
  const known = optionValuesOf(tariff.book);
  for (const [name, value] of Object.entries(optionsField(options.options))) {
    const values = [...(known.get(name) ?? [])];
    if (values.length === 0) {
      throw badField('options', `No class has an option ${quoted(name)}.${didYouMean(name, known.keys())}`);
    }
    if (!values.some((each) => each.toLowerCase() === value.toLowerCase())) {
      throw badField('options', `The option ${name} cannot be ${quoted(value)}. Choose from: ${values.join(', ')}.`);
    }
  }
}
