import type { Change, RateChange, RateValue, RuleChange, Sheet } from '../../../../../events/filings/change';
import { changedClasses, componentValues, isRuleChange } from '../../../../../events/filings/change-values';
import { pathToValue } from '../../../../../events/filings/change-values';
import type { Filing } from '../../../../../events/filings/filing';
import { UNKNOWN } from '../../../../../events/values/figure';
import type { Path } from '../../../../../events/values/forms/form';
import { slug } from '../../words';
import type { GridRow } from './grid-rows';

/** A copy with another value at the path. `undefined` takes the key or the item out. */
export function withValue<T>(whole: T, [key, ...rest]: Path, value: unknown): T {
  if (key === undefined) return value as T;
  const inner = withValue((whole as Record<string | number, unknown> | undefined)?.[key], rest, value);
  if (Array.isArray(whole)) return whole.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner])) as T;
  const pairs = Object.entries<unknown>({ ...whole, [key]: inner });
  return Object.fromEntries(pairs.filter(([, each]) => each !== undefined)) as T;
}

/** What a draft calls a charge that it could not read, and what a book calls a rate whose parts are not given. */
const [UNREAD, UNITEMIZED] = ['unread', 'unitemized'];

/** Once its figure is typed in or it is renamed, nothing may say any more that the charge was left out. */
export function withRead(was: Filing, is: Filing): Filing {
  const unread = (made: Change | undefined): ReturnType<typeof componentValues> =>
    made && !isRuleChange(made) ? componentValues(made).filter(({ component }) => component === UNREAD) : [];
  if (!was.changes.some((made) => unread(made).length > 0)) return is;
  const changes = is.changes.map((made, at) => {
    const typed = unread(made).filter(({ value }) => [value].flat().some((figure) => figure !== UNKNOWN));
    const read = typed.reduce(
      (all, { code, value }) =>
        withValue(withValue(all, ['restates', code, UNREAD], undefined), ['restates', code, UNITEMIZED], value),
      made,
    );
    const isSettled = !was.changes.includes(made) && unread(was.changes[at]).length > 0 && unread(read).length === 0;
    return isSettled ? withValue(read, ['reason'], undefined) : read;
  });
  const isLeft = changes.some((made) => unread(made).length > 0);
  return isLeft ? { ...is, changes } : withValue({ ...is, changes }, ['components', UNREAD], undefined);
}

export function withFigure(filing: Filing, { change, path, code }: GridRow, value: RateValue): Filing {
  const made = filing.changes[change ?? -1];
  if (!made || isRuleChange(made) || made.rate === undefined || made.classes?.length === 1) {
    return withValue(filing, path, value);
  }
  const { classes: all = [], rate, ...rest } = made;
  const rates = Object.fromEntries(all.map((each) => [each, each === code ? value : rate]));
  return withValue(filing, path.slice(0, 2), { ...rest, rates });
}

/** With other bounds, a figure that is by block keeps the blocks that remain, and a new block starts unknown. */
function withBlocks(made: RateChange): RateChange {
  const count = (made.blocks?.length ?? 0) + 1;
  const fitted = (value: RateValue): RateValue =>
    typeof value === 'string' ? value : Array.from({ length: count }, (_, at) => value[at] ?? UNKNOWN);
  return componentValues(made).reduce(
    (all, { code, component, value }) => withValue(all, pathToValue(made, code, component), fitted(value)),
    made,
  );
}

/** A rule takes an id from its first name, since a second rule with none would cancel the first. */
function settledRule(was: RuleChange, is: RuleChange): RuleChange {
  if (is.rule !== was.rule) return { ...is, with: {} };
  const [before, name] = [was, is].map((each) => (each.with as { name?: string }).name);
  const id = slug(name);
  return id && !before && is.id === undefined ? { ...is, id } : is;
}

/** A change as it was edited, with what must follow from the edit. One that cites no sheet is only reported. */
export function settled(was: Change, is: Change): Change {
  if (is.sheet !== was.sheet) {
    if (!is.sheet?.number) return { ...withValue(is, ['sheet'], undefined), basis: 'reported' };
    const { revision = UNKNOWN } = is.sheet as Partial<Sheet>;
    return { ...is, sheet: { ...is.sheet, revision }, basis: was.sheet ? is.basis : 'filed' };
  }
  if (isRuleChange(is)) return settledRule(was as RuleChange, is);
  return is.blocks === (was as RateChange).blocks ? is : withBlocks({ ...is, blocks: is.blocks ?? [] });
}

/** The filing with a class under another code, wherever it is named. */
export function withClassRenamed(filing: Filing, from: string, to: string): Filing {
  const code = (each: string): string => (each === from ? to : each);
  const renamed = <T>(byClass: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(Object.entries(byClass).map(([each, value]) => [code(each), value]));
  const inChange = (made: Change): Change => {
    const named = made.classes ? { ...made, classes: made.classes.map(code) } : made;
    if (isRuleChange(named)) return named;
    const { rates, restates } = named;
    return { ...named, ...(rates && { rates: renamed(rates) }), ...(restates && { restates: renamed(restates) }) };
  };
  return {
    ...filing,
    classes: renamed(filing.classes),
    changes: filing.changes.map(inChange),
    printed: filing.printed.map((total) => ({ ...total, class: code(total.class) })),
  };
}

/** A rate or a rule with nothing filled in. It cites the sheet of the change before it. */
export function blankChange({ changes, classes }: Filing, what: 'rate' | 'rule'): Change {
  const { sheet, basis = 'reported' } = changes.at(-1) ?? {};
  const [code = ''] = [...changes.flatMap(changedClasses), ...Object.keys(classes)];
  const cited = { ...(sheet && { sheet }), basis };
  if (what === 'rule') return { ...cited, kind: 'rule', rule: 'surcharge', with: {}, ...(code && { classes: [code] }) };
  const kind = changes.findLast((made) => !isRuleChange(made))?.kind ?? 'rate-sheet';
  return { ...cited, kind, charge: '', component: '', rates: { [code]: '' } };
}
