import type { Change, Options } from '../../../../events/filings/change';
import { changedClasses, isRuleChange, pathToClass } from '../../../../events/filings/change-values';
import type { RuleParameters } from '../../../../events/rules';
import { fault, type KeyFault, type Path, under } from '../../../../events/values/forms/form';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the } from '../../../../events/values/wording';
import { classOn, faultInOption, matchClass } from '../../../../projections/catalog/classes';
import type { Standing } from '../../../../projections/register/filing-register';
import type { Tariff } from '../../../../projections/tariff';
import type { FilingFault } from './fault';

function unknownClass(tariff: Tariff, code: string, path: Path): KeyFault[] {
  const known = tariff.remember('class set', () => new Set(tariff.classCodes()));
  if (known.has(code)) return [];
  const loose = matchClass(tariff, code);
  if (loose === code) return [{ path, reason: `The class ${code} is not defined by any filing that is approved.` }];
  const hint = loose === undefined ? didYouMean(code, known) : ` Did you mean ${loose}?`;
  return [{ path, reason: say`Unknown class ${code}.${hint} A new class goes under ${the.key('classes')}.` }];
}

/** A class lists every value that an option has ever had, so it is looked up with no particular day. */
function unknownOptions(tariff: Tariff, code: string, options: Options | undefined): KeyFault[] {
  if (!options) return [];
  const rateClass = tariff.remember(`class ${code}`, () => classOn(tariff, code, ''));
  return Object.entries(options).flatMap(([option, value]) => {
    const why = faultInOption(rateClass, option, value);
    return why === undefined ? [] : [fault(why, option)];
  });
}

function* namesInChange(tariff: Tariff, change: Change): Iterable<KeyFault> {
  const codes = changedClasses(change);
  for (const code of codes) {
    const unknown = unknownClass(tariff, code, pathToClass(change, code));
    yield* unknown.length > 0 ? unknown : under('when', unknownOptions(tariff, code, change.when));
  }
  if (!isRuleChange(change)) {
    const { moves } = change;
    if (moves && !tariff.book.standing(moves)) yield fault(`The book has no filing ${moves}.`, 'moves');
    return;
  }
  const fits = (code: string): boolean => unknownOptions(tariff, code, change.when).length === 0;
  if (codes.length === 0 && change.when && !tariff.classCodes().some(fits))
    yield fault('No class has these option values.', 'when');
  const second = change.rule === 'combination' ? (change.with as RuleParameters['combination']).second : [];
  for (const [index, code] of second.entries()) yield* unknownClass(tariff, code, ['with', 'second', index]);
}

/** Classes and options that a filing names and the book lacks. */
export function unknownNames(tariff: Tariff, { version: { opening, changes } }: Standing): FilingFault[] {
  const printed = opening.printed.flatMap(({ class: code, options }, index) => {
    const unknown = unknownClass(tariff, code, ['class']);
    return under(index, unknown.length > 0 ? unknown : under('options', unknownOptions(tariff, code, options)));
  });
  const changed = changes.flatMap((change, index) => under(index, [...namesInChange(tariff, change)]));
  return [...under('changes', changed), ...under('printed', printed)].map((it) => ({ filing: opening.filing, ...it }));
}
