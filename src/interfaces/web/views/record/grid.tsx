import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isRuleChange } from '../../../../../events/filings/change-values';
import type { Filing } from '../../../../../events/filings/filing';
import { UNKNOWN } from '../../../../../events/values/figure';
import { changeTitle, describeScope, isWithin } from '../../filing-words';
import { Field } from '../../parts/fields';
import { Button, Paged } from '../../parts/layout';
import { blockName, matches, phrase, sheetName, unit } from '../../words';
import { type GridRow, gridRows } from './grid-rows';
import { blankChange, withFigure, withRead, withValue } from './mending';
import { type Mending, Part, PARTS, Terms } from './terms';

export interface GridProps extends Mending {
  /** The line of the source from which a figure was read, and the way to show it. */
  readonly source?: { sourceLine(row: GridRow, block?: number): number | undefined; show(line: number): void };
}

/** A grid this long has a search. */
const MANY = 12;

function drawRow(row: GridRow, title: string, { filing, onChange, faults, source }: GridProps): VNode {
  const { label, path, value } = row;
  const made = filing.changes[row.change ?? -1];
  const tops = made && !isRuleChange(made) ? made.blocks : undefined;
  const isOneFigure = typeof value === 'string';
  const cells = [value].flat();
  const line = source?.sourceLine(row);
  const set = (figure: GridRow['value']): void => onChange(withFigure(filing, row, figure));
  const split = (): void => set(Array.from({ length: (tops?.length ?? 0) + 1 }, () => value as string));
  const remove = (): void => onChange(withValue(filing, path.slice(0, 2), undefined));
  const cell = (figure: string, at: number): VNode => {
    const block = !isOneFigure && blockName(tops, at);
    const own = block ? [...path, at] : path;
    const invalid = faults.some(
      ({ field }) => isWithin(field, own) || (isWithin(field, path) && !field?.endsWith(']')),
    );
    const look = figure === UNKNOWN ? 'warning' : path.includes('with') && figure.length > 12 && 'wide';
    const from = source?.sourceLine(row, at) ?? line;
    const type = (typed: string): void => set(block ? cells.with(at, typed) : typed);
    return (
      <div class={phrase(['cell', look], ' ')} onFocusIn={() => from && source?.show(from)}>
        {block && <small aria-hidden="true">{block}</small>}
        <Field label={phrase([title, label, block], ', ')} value={figure} invalid={invalid} onChange={type} />
      </div>
    );
  };
  return (
    <li>
      <div>
        {label}
        <small>
          {line !== undefined && <Button look="link" text={`Line ${line}`} onClick={() => source?.show(line)} />}
          {isOneFigure && Boolean(tops?.length) && <Button look="link" text="Set by block" onClick={split} />}
          {!made && <Button look="link" text="Remove" onClick={remove} />}
        </small>
      </div>
      <div class="cells">{cells.map(cell)}</div>
    </li>
  );
}

/** Every figure of a filing as a field, change by change. */
export function Grid(given: GridProps): VNode {
  const { filing } = given;
  const props = { ...given, onChange: (next: Filing) => given.onChange(withRead(filing, next)) };
  const [search, setSearch] = useState('');
  // A change by its place in the filing, or another part of the filing by its title.
  const [open, setOpen] = useState<number | string>();
  const onClose = (): void => setOpen(undefined);
  const add = (what: 'rate' | 'rule'): void => {
    props.onChange({ ...filing, changes: [...filing.changes, blankChange(filing, what)] });
    setOpen(filing.changes.length);
  };
  const all = gridRows(filing);
  const searchText = ({ change, label, value }: GridRow): string => {
    const made = filing.changes[change ?? -1];
    return [made && changeTitle(made), made?.sheet?.number, label, value].join(' ');
  };
  // A row that was found by its figure stays once that is mended.
  const isFound = useMemo(() => all.map((row) => matches(searchText(row), search)), [search, all.length]);
  const shown = all.filter((_, at) => isFound[at]);
  const group = (index: number | undefined, rows: readonly GridRow[]): VNode => {
    const made = filing.changes[index ?? -1];
    const title = made ? changeTitle(made) : 'Printed totals';
    const sheet = made?.sheet ? `Sheet ${sheetName(made.sheet)}` : 'No sheet';
    const about = made && phrase([!isRuleChange(made) && made.per && unit(made.per), describeScope(made), sheet]);
    return (
      <div key={String(index)} class="group">
        <header>
          <h3>
            {title}
            <small>{about ?? 'The sums are checked against these'}</small>
          </h3>
          {made && <Button look="link" text="Terms" name={`Terms of ${title}`} onClick={() => setOpen(index)} />}
        </header>
        <ul>{rows.filter(({ change }) => change === index).map((row) => drawRow(row, title, props))}</ul>
      </div>
    );
  };
  return (
    <div class="stack">
      {(all.length > MANY || search) && (
        <Field type="search" label="Find a figure" value={search} onChange={setSearch} />
      )}
      {search && shown.length === 0 && <p>Nothing here matches “{search}”.</p>}
      <Paged rows={shown}>
        {(rows) => [...new Set(rows.map(({ change }) => change))].map((it) => group(it, rows))}
      </Paged>
      <div class="actions">
        <Button text="Add a rate…" onClick={() => add('rate')} />
        <Button text="Add a rule…" onClick={() => add('rule')} />
      </div>
      <p class="onward">
        {Object.keys(PARTS).map((title) => (
          <Button look="link" text={`${title}…`} onClick={() => setOpen(title)} />
        ))}
      </p>
      {typeof open === 'string' && <Part {...props} title={open} onClose={onClose} />}
      {typeof open === 'number' && open < filing.changes.length && <Terms {...props} index={open} onClose={onClose} />}
    </div>
  );
}
