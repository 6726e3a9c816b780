import type { Change, Options } from '../../../../events/filings/change';
import { changedClasses, isRuleChange, pathToClass } from '../../../../events/filings/change-values';
import type { Filing } from '../../../../events/filings/filing';
import type { RuleParameters } from '../../../../events/rules';
import { fault, type KeyFault, under } from '../../../../events/values/forms/form';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the, type Words } from '../../../../events/values/wording';
import { classOn, faultInOption, looseCode, matchClass } from '../../../../projections/catalog/classes';
import type { Standing } from '../../../../projections/register/filing-register';
import type { Tariff } from '../../../../projections/tariff';
import type { FilingFault } from './fault';

function unknownClass(tariff: Tariff, code: string): Words | undefined {
  const known = tariff.remember('class set', () => new Set(tariff.classCodes()));
  if (known.has(code)) return undefined;
  const loose = matchClass(tariff, code);
  if (loose === code) return `The class ${code} is not defined by any filing that is approved.`;
  const hint = loose === undefined ? didYouMean(code, known) : ` Did you mean ${loose}?`;
  return say`Unknown class ${code}.${hint} A new class goes under ${the.key('classes')}.`;
}

/** Any day gives every value that an option has had. */
function unknownOptions(tariff: Tariff, code: string, options: Options | undefined): KeyFault[] {
  if (!options) return [];
  const rateClass = tariff.remember(`class ${code}`, () => classOn(tariff, code, ''));
  return Object.entries(options).flatMap(([option, value]) => {
    const why = faultInOption(rateClass, option, value);
    return why === undefined ? [] : [fault(why, option)];
  });
}

function namesInChange(tariff: Tariff, change: Change): KeyFault[] {
  const codes = changedClasses(change);
  const faults = codes.flatMap((code) => {
    const unknown = unknownClass(tariff, code);
    if (unknown !== undefined) return [{ path: pathToClass(change, code), reason: unknown }];
    return under('when', unknownOptions(tariff, code, change.when));
  });
  if (!isRuleChange(change)) {
    const { moves } = change;
    const isUnknown = moves !== undefined && !tariff.book.filings.standing(moves, { position: tariff.view.position });
    return isUnknown ? [...faults, fault(`The book has no filing ${moves}.`, 'moves')] : faults;
  }

  const fits = (code: string): boolean => unknownOptions(tariff, code, change.when).length === 0;
  if (codes.length === 0 && change.when && !tariff.classCodes().some(fits)) {
    faults.push(fault('No class has these option values.', 'when'));
  }
  const second = change.rule === 'combination' ? (change.with as RuleParameters['combination']).second : [];
  for (const [index, code] of second.entries()) {
    const unknown = unknownClass(tariff, code);
    if (unknown !== undefined) faults.push(fault(unknown, 'with', 'second', index));
  }
  return faults;
}

/** Classes and options that a filing names and the book lacks. */
export function unknownNames(tariff: Tariff, { version: { opening, changes } }: Standing): FilingFault[] {
  const printed = opening.printed.flatMap(({ class: code, options }, index) => {
    const unknown = unknownClass(tariff, code);
    const faults = unknown ? [fault(unknown, 'class')] : under('options', unknownOptions(tariff, code, options));
    return under(index, faults);
  });
  const changed = changes.flatMap((change, index) => under(index, namesInChange(tariff, change)));
  return [...under('changes', changed), ...under('printed', printed)].map((it) => ({ filing: opening.filing, ...it }));
}

/** New classes that are only another spelling of one on record. A question could mean either. */
export function twinClasses(known: readonly string[], { filing, classes }: Filing): FilingFault[] {
  return Object.keys(classes).flatMap((code) => {
    const twin = known.includes(code) ? undefined : known.find((each) => looseCode(each) === looseCode(code));
    const reason = `The book has this class as ${twin ?? ''}. Use that code.`;
    return twin === undefined ? [] : [{ filing, path: ['classes', code], reason }];
  });
}
