import { type Filing, filingForm } from '../../../events/filings/filing';
import { FIRST_DAY } from '../../../events/values/calendar';
import type { Fault } from '../../../events/values/error';
import { isList, isRecord, type KeyFault, type Path } from '../../../events/values/forms/form';
import { UNKNOWN_KEY } from '../../../events/values/forms/shape';
import { worded, type Words } from '../../../events/values/wording';
import type { FilingText } from './filing-text';
import { readYaml, type YamlDocument } from './yaml-document';

const FIGURE_KEYS = ['blocks', 'rate', 'rates', 'restates', 'total', 'factors', 'bonus-factors'];

export interface FilingFile {
  readonly name: string;
  /** With `faults`, it is the part that could be read, so that the same run can check that against the book. */
  readonly filing: Filing | undefined;
  /** False if more than an unknown key was left out of `filing`. Its sums may then lack a part, and are not checked. */
  readonly whole: boolean;
  readonly faults: readonly Fault<Words>[];
  fault(path: Path, reason: Words): Fault<Words>;
}

const MAX_FAULTS = 1000;

/** Stands in for a faulty change, so that the others keep their places. It changes nothing. */
const NO_CHANGE = { kind: 'rate-sheet', basis: 'reported', charge: '', restates: {} };

/** Stand in for the required keys that play no part in the check of names. */
const STAND_INS = { format: 1, title: '', issued: FIRST_DAY, effective: FIRST_DAY };

/** Without these, a filing's names cannot be checked. */
const ESSENTIAL = ['book', 'filing', 'classes', 'changes'];

function salvage(value: unknown, faults: readonly KeyFault[]): Filing | undefined {
  if (!isRecord(value) || !isList(value.changes)) return undefined;
  const changes = [...value.changes];
  const sound: Record<string, unknown> = { ...value, changes: [] };
  for (const [key = '', index] of faults.map(({ path }) => path)) {
    if (key === 'changes' && typeof index === 'number') changes[index] = NO_CHANGE;
    else if (ESSENTIAL.includes(String(key))) return undefined;
    else Reflect.deleteProperty(sound, key);
  }
  return { ...STAND_INS, ...(filingForm.tidy(sound) as Filing), changes } as Filing;
}

/** Parses a filing and checks all that needs no book. */
export function parseFilingFile(file: FilingText): FilingFile {
  const { value, faults } = readYaml(file.name, file.text, { figureKeys: FIGURE_KEYS });
  return checkFilingData(file, value, faults);
}

/** Checks a filing whose text the caller has already parsed. */
export function checkFilingData({ name, text }: FilingText, value: unknown, syntax: readonly Fault[] = []): FilingFile {
  // The tree is large and seldom needed, so it is built again for a fault rather than kept.
  let document: YamlDocument | undefined;
  const fault: FilingFile['fault'] = (path, reason) => (document ??= readYaml(name, text)).faultAt(path, reason);
  if (syntax.length > 0) return { name, filing: undefined, whole: false, faults: syntax, fault };

  const tidied = filingForm.tidy(isRecord(value) ? withoutSchemaKey(value) : value);
  const wrong = filingForm.faults(tidied);
  const faults = wrong.slice(0, MAX_FAULTS).map(({ path, reason }) => fault(path, reason));
  const blocking = wrong.filter(({ reason }) => !worded(reason).startsWith(UNKNOWN_KEY));
  const filing = wrong.length === 0 ? (tidied as Filing) : salvage(tidied, blocking);
  return { name, filing, whole: blocking.length === 0, faults, fault };
}

/** A JSON file names its schema for the editor's sake. */
function withoutSchemaKey({ $schema, ...rest }: Record<string, unknown>): Record<string, unknown> {
  return rest;
}
