import type { Change, RateChange, RateValue } from '../../../../../events/filings/change';
import { classesOf, isRuleChange, pathToValue, valuesOf } from '../../../../../events/filings/change-values';
import type { Filing } from '../../../../../events/filings/filing';
import { describePath, isList, isRecord, type Path } from '../../../../../events/values/forms/form';
import type { FileText } from '../../files';
import { classOf, componentName, type Place } from '../../place';
import { className, date, optionWords, titled } from '../../words';

/** A copy with another value at the path. `undefined` takes the key or the item out. */
export function withValue<T>(whole: T, [key, ...rest]: Path, value: unknown): T {
  if (key === undefined) return value as T;
  const inner = withValue((whole as Record<string | number, unknown> | undefined)?.[key], rest, value);
  if (isList(whole)) return whole.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner])) as T;
  const pairs = Object.entries<unknown>({ ...whole, [key]: inner });
  return Object.fromEntries(pairs.filter(([, each]) => each !== undefined)) as T;
}

export function fileOf(filing: Filing): FileText {
  return { name: `${filing.filing.replace(/[^\w.-]/g, '-')}.json`, text: JSON.stringify(filing) };
}

/** One line of the grid: a figure, or one for each block. */
export interface GridRow {
  /** Which of the changes it belongs to. A printed total belongs to none. */
  readonly change: number | null;
  readonly label: string;
  readonly classes: readonly string[];
  readonly path: Path;
  readonly value: RateValue;
}

function parametersOf(value: unknown, path: Path): { path: Path; value: string }[] {
  if (isList(value)) return value.flatMap((item, at) => parametersOf(item, [...path, at]));
  if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => parametersOf(item, [...path, key]));
  return [{ path, value: String(value) }];
}

function rowsOfChange(place: Place, made: Change): Omit<GridRow, 'change'>[] {
  const classes = classesOf(made);
  if (isRuleChange(made)) {
    const rows = parametersOf(made.with, []).map(({ path, value }) => {
      const label = titled(path.map((key) => (typeof key === 'number' ? key + 1 : key)).join(' '));
      return { label, classes, path: ['with', ...path], value };
    });
    return rows.length > 0 ? rows : [{ label: 'It has no figures', classes, path: ['with'], value: [] }];
  }
  // One figure for several classes is shown once for each, and `withFigure` parts them.
  const rows = valuesOf(made).map(({ code, component, value }) => ({
    label: [className(classOf(place, code)), made.restates && componentName(place, component)]
      .filter(Boolean)
      .join(' · '),
    classes: [code],
    path: pathToValue(made, code, component),
    value,
  }));
  return rows.length > 0 ? rows : [{ label: 'It ends the charge', classes, path: ['restates'], value: [] }];
}

export function rowsOf(place: Place, { changes, printed }: Filing): GridRow[] {
  return [
    ...changes.flatMap((made, change) =>
      rowsOfChange(place, made).map((row) => ({ ...row, change, path: ['changes', change, ...row.path] })),
    ),
    ...printed.map(({ class: code, charge, total, on, options }, at) => ({
      change: null,
      label: [className(classOf(place, code)), `${titled(charge)} total`, optionWords(options), on && date(on)]
        .filter(Boolean)
        .join(' · '),
      classes: [code],
      path: ['printed', at, 'total'],
      value: total,
    })),
  ];
}

/** What a draft calls a charge that it could not read, and what a book calls a rate whose parts are not given. */
const [UNREAD, UNITEMIZED] = ['unread', 'unitemized'];

/** Once its figure is typed in, nothing may say any more that the charge was left out. */
function withRead(filing: Filing, path: Path, value: RateValue): Filing {
  const typed = withValue(withValue(filing, path, undefined), path.with(-1, UNITEMIZED), value);
  const hasUnread = (made: Change): boolean =>
    !isRuleChange(made) && valuesOf(made).some(({ component }) => component === UNREAD);
  const changes = typed.changes.map((made, at) =>
    at === path[1] && !hasUnread(made) ? withValue(made, ['reason'], undefined) : made,
  );
  return changes.some(hasUnread)
    ? { ...typed, changes }
    : withValue({ ...typed, changes }, ['components', UNREAD], undefined);
}

export function withFigure(filing: Filing, { change, path, classes }: GridRow, value: RateValue): Filing {
  const made = filing.changes[change ?? -1];
  if (path[2] === 'restates' && path[4] === UNREAD) return withRead(filing, path, value);
  if (!made || isRuleChange(made) || made.rate === undefined || made.classes?.length === 1) {
    return withValue(filing, path, value);
  }
  const { classes: all = [], rate, ...rest } = made;
  const rates = Object.fromEntries(all.map((code) => [code, classes.includes(code) ? value : rate]));
  return withValue(filing, path.slice(0, 2), { ...rest, rates });
}

/** With other bounds, a figure that is by block keeps the blocks that remain, and a new block starts unknown. */
export function withBlocks(made: RateChange, blocks: readonly string[]): RateChange {
  const count = blocks.length + 1;
  const fitted = (value: RateValue): RateValue =>
    typeof value === 'string' ? value : Array.from({ length: count }, (_, at) => value[at] ?? 'unknown');
  return valuesOf(made).reduce(
    (all, { code, component, value }) => withValue(all, pathToValue(made, code, component), fitted(value)),
    withValue(made, ['blocks'], blocks),
  );
}

/** Whether a fault's field, such as `changes[2].rates.R`, is the path or lies inside it. */
export function isWithin(field: string | undefined, path: Path): boolean {
  const start = describePath(path);
  return field !== undefined && field.startsWith(start) && /^($|[.[])/.test(field.slice(start.length));
}
