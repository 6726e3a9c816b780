import { badField, quoted } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say } from '../../../events/values/wording';
import { findClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { checkWithout } from '../../pricing/engine';
import { checkFactor } from '../../pricing/metered';
import { bookOptions } from './bill-columns';
import type { RebillSettings } from './options';

/** A wrong option is refused once, rather than on every row. */
export function checkOptions(options: RebillSettings): void {
  if (options.reads && new Set(options.reads).size < 2) {
    throw badField('reads', say`${mention('reads')} needs two dates or more.`);
  }
  if (options.thermFactor !== undefined) checkFactor(options.thermFactor);
}

export function checkAgainstBook(options: RebillSettings, tariff: Tariff): void {
  for (const typed of [options.class, options.secondClass]) if (typed !== undefined) findClass(tariff, typed);
  checkWithout(tariff, options.without ?? []);
  const known = bookOptions(tariff.book);
  for (const [name, value] of Object.entries(options.options ?? {})) {
    const values = [...(known.get(name) ?? [])];
    if (values.length === 0) {
      throw badField('options', `No class has an option ${quoted(name)}.${didYouMean(name, known.keys())}`);
    }
    if (!values.some((each) => each.toLowerCase() === value.toLowerCase())) {
      throw badField('options', `The option ${name} cannot be ${quoted(value)}. Choose from: ${values.join(', ')}.`);
    }
  }
}
