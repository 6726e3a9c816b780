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
  /**
   * If there are `faults`, this is the part that could be read, so that the checks against the book can report their
   * faults in the same run.
   */
  readonly filing: Filing | undefined;
  /**
   * False if anything but an unknown key was left out of `filing`. Its sums are then not checked, since they may lack a
   * part.
   */
  readonly whole: boolean;
  readonly faults: readonly Fault<Words>[];
  fault(path: Path, reason: Words): Fault<Words>;
}

const MAX_FAULTS = 1000;

/** Stands in for a faulty change, so that the others keep their places. It changes nothing. */
const NO_CHANGE = { kind: 'rate-sheet', basis: 'reported', charge: '', restates: {} };

const STAND_INS: Readonly<Record<string, unknown>> = {
  format: 1,
  title: '',
  issued: FIRST_DAY,
  effective: FIRST_DAY,
  status: 'approved',
  dockets: [],
  orders: [],
  components: {},
  sheets: [],
  printed: [],
};

function salvage(value: unknown, faults: readonly KeyFault[]): Filing | undefined {
  if (!isRecord(value) || !isList(value.changes)) return undefined;
  const changes = [...value.changes];
  const mended: Record<string, unknown> = { ...value, changes };
  for (const { path } of faults) {
    const [key = '', index] = path;
    if (key === 'changes' && typeof index === 'number') changes[index] = NO_CHANGE;
    else if (key in STAND_INS) mended[key] = STAND_INS[key];
    else return undefined;
  }
  return mended as unknown as Filing;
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
  const fault = (path: Path, reason: Words): Fault<Words> => {
    document ??= readYaml(name, text);
    return document.faultAt(path, reason);
  };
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
