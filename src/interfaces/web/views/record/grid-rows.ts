import type { Change, RateValue } from '../../../../../events/filings/change';
import { componentValues, isRuleChange, pathToValue } from '../../../../../events/filings/change-values';
import type { Filing, PrintedTotal } from '../../../../../events/filings/filing';
import type { Path } from '../../../../../events/values/forms/form';
import { type FileText, jsonFile } from '../../files';
import { changeTitle, parsePath, pathWords } from '../../filing-words';
import type { Refusal } from '../../parts/answer';
import { className, componentName, date, phrase, titled, wordOptions } from '../../words';

export const asFilingFile = (it: Filing): FileText => jsonFile(`${it.filing.replace(/[^\w.-]/g, '-')}.json`, it);

/** One line of the grid: a figure, or one for each block. */
export interface GridRow {
  /** Which of the changes it belongs to. A printed total belongs to none. */
  readonly change?: number;
  readonly label: string;
  /** The class of a rate. */
  readonly code?: string;
  readonly path: Path;
  readonly value: RateValue;
}

/** A rule's lists are left to its terms. */
function parameterRows(value: unknown, path: Path): GridRow[] {
  if (Array.isArray(value)) return [];
  if (value instanceof Object) return Object.entries(value).flatMap(([key, it]) => parameterRows(it, [...path, key]));
  return [{ label: pathWords(path).join(' · '), path, value: String(value) }];
}

function changeRows(made: Change): GridRow[] {
  if (isRuleChange(made)) {
    const rows = parameterRows(made.with, ['with']);
    return rows.length > 0 ? rows : [{ label: 'All that it says is in its terms', path: ['with'], value: [] }];
  }
  // One figure for several classes is shown once for each, and `withFigure` parts them.
  const rows = componentValues(made).map(({ code, component, value }) => {
    const label = phrase([className(code), made.restates && componentName(component)]);
    return { label, code, path: pathToValue(made, code, component), value };
  });
  return rows.length > 0 ? rows : [{ label: 'It ends the charge', path: ['restates'], value: [] }];
}

function totalName({ class: code = '', charge = '', on, options }: Partial<PrintedTotal> = {}): string {
  return phrase([className(code), `${titled(charge)} total`, wordOptions(options), on && date(on)]);
}

export function gridRows({ changes, printed }: Filing): GridRow[] {
  return [
    ...changes.flatMap((made, change) =>
      changeRows(made).map((row) => ({ ...row, change, path: ['changes', change, ...row.path] })),
    ),
    ...printed.map((it: Partial<PrintedTotal>, at) => ({
      label: totalName(it),
      path: ['printed', at, 'total'],
      value: it.total ?? '',
    })),
  ];
}

/** Where a fault is, in the grid's own words. */
export function faultInGrid(filings: readonly Filing[]): Refusal['where'] {
  return ({ file, field }) => {
    const filing = filings.find((each) => asFilingFile(each).name === file);
    if (!filing) return undefined;
    const path = parsePath(field);
    const made = path[0] === 'changes' && filing.changes[Number(path[1])];
    const total = path[0] === 'printed' && filing.printed[Number(path[1])];
    const first = made ? changeTitle(made) : total && totalName(total);
    const words = [filings.length > 1 && filing.filing, first, ...pathWords(path.slice(first ? 2 : 0))];
    return phrase(words, ', ') || 'The filing';
  };
}
