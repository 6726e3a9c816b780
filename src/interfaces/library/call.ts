import { badField, quoted } from '../../../events/values/error';
import { isPlain, isRecord } from '../../../events/values/forms/form';
import { refuseNearMiss } from '../../../events/values/forms/read-input';
import { libraryNames } from '../../../events/values/wording';
import type { Assurance, Warning } from '../../../projections/timeline/evidence';
import { Ledger } from '../../platform/ledger/ledger';
import { checkInput, type Operation } from '../../platform/operations/operation';
import { keepOffLedger } from '../../platform/output';

/** A method's own arguments by name, then its options; or its one question. */
export type Given = [question?: object, options?: object];

function requestOf([first = {}, options]: Given): object {
  for (const part of [first, options ?? {}] as unknown[]) {
    if (!isRecord(part)) throw badField('request', `The request is ${quoted(part)}, and must be an object.`);
  }
  if (!options) return first;
  // The options may keep their values in getters, which a copy would lose.
  return isPlain(options) ? { ...options, ...first } : Object.assign(Object.create(options) as object, first);
}

/** A key that nearly names a field is refused. Any other is passed over, as it always was, but with a warning. */
export async function call(operation: Operation, ledger: Ledger, given: Given): Promise<object> {
  const unknown: Warning[] = [];
  const input = checkInput(operation.input, requestOf(given), (key, meant) => {
    refuseNearMiss(key, meant);
    const message = `${quoted(key)} is not an input here, and was not used.`;
    unknown.push({ ...operation.warningHas, code: 'unknown-key', message, field: key });
  });
  if ('out' in input && typeof input.out === 'string') keepOffLedger(ledger.log.name, input.out);
  const answer = (await operation.run(input, ledger, libraryNames)) as Partial<Assurance>;
  return unknown.length > 0 ? { ...answer, warnings: [...(answer.warnings ?? []), ...unknown] } : answer;
}
