import { type Fault, refusal } from '../../../events/values/error';
import type { Words } from '../../../events/values/wording';
import { Tariff } from '../../../projections/tariff';
import { checkFilings, type FilingText, parseFilingFile, type ReadFile, wasRead } from '../filings';

function refuse(name: string, faults: readonly Fault<Words>[]): never {
  throw refusal('invalid-filing', `${name} could not be recorded as it stands:`, faults);
}

export function readUnrecorded(text: FilingText): ReadFile {
  const file = parseFilingFile(text);
  return wasRead(file) && file.faults.length === 0 ? file : refuse(text.name, file.faults);
}

/** The tariff as it would be with the filing, which must pass the checks of `record`. It replaces one with its id. */
export function withUnrecorded(tariff: Tariff, file: ReadFile): Tariff {
  const { id } = tariff.book;
  const { book, filing } = file.filing;
  if (book !== id) refuse(file.name, [file.fault(['book'], `Is ${book}, but the book asked for is ${id}.`)]);
  const { after, faults } = checkFilings(tariff.book.upTo(tariff.view.position), [file]);
  if (faults.length > 0) refuse(file.name, faults);
  return new Tariff(after, { ...tariff.view, position: after.head.position, alsoFiling: filing });
}
