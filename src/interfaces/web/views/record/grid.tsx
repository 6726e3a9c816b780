import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isRuleChange } from '../../../../../events/filings/change-values';
import type { Filing } from '../../../../../events/filings/filing';
import type { Fault } from '../../../../../events/values/error';
import { UNKNOWN } from '../../../../../events/values/figure';
import type { Path } from '../../../../../events/values/forms/form';
import { Button, Entry } from '../../parts/fields';
import { Paged } from '../../parts/layout';
import { usePlace } from '../../place';
import { blockName, matches, phrase, sheetName, unit } from '../../words';
import { headline, describeScope } from '../filings/change';
import { blankChange, type GridRow, isWithin, gridRows, withFigure, withRead, withValue } from './mending';
import { Part, PARTS, Terms } from './terms';

export interface GridProps {
  readonly filing: Filing;
  readonly onChange: (filing: Filing) => void;
  readonly faults: readonly Fault[];
  /** The line of the source from which a figure was read, and the way to show it. */
  readonly source?: { sourceLine(row: GridRow, block?: number): number | undefined; show(line: number): void };
}

/** A grid this long has a search. */
const MANY = 12;

function Row({ row, title, filing, onChange, faults, source }: GridProps & { row: GridRow; title: string }): VNode {
  const { label, path, value } = row;
  const made = filing.changes[row.change ?? -1];
  const bounds = made && !isRuleChange(made) ? made.blocks : undefined;
  const blocks = [...(bounds ?? []), null].map((upTo) => ({ upTo }));
  const cells = [value].flat();
  const line = source?.sourceLine(row);
  const set = (figure: GridRow['value']): void => onChange(withFigure(filing, row, figure));
  const cell = (figure: string, at: number): VNode => {
    const block = typeof value === 'string' ? '' : bounds ? blockName(blocks, at) : `Block ${at + 1}`;
    const own: Path = block ? [...path, at] : path;
    return (
      <div
        key={at}
        class={figure === UNKNOWN ? 'cell warning' : path.includes('with') && figure.length > 12 ? 'cell wide' : 'cell'}
        onFocusIn={() => [source?.sourceLine(row, at) ?? line].forEach((it) => it && source?.show(it))}
      >
        {block && <small aria-hidden="true">{block}</small>}
        <Entry
          label={phrase([title, label, block], ', ')}
          value={figure}
          invalid={faults.some(({ field }) => isWithin(field, own) || (isWithin(field, path) && !field?.endsWith(']')))}
          onChange={(typed) => set(block ? cells.with(at, typed) : typed)}
        />
      </div>
    );
  };
  return (
    <li>
      <div>
        {label}
        <small>
          {line !== undefined && <Button look="link" text={`Line ${line}`} onClick={() => source?.show(line)} />}
          {typeof value === 'string' && blocks.length > 1 && (
            <Button look="link" text="Set by block" onClick={() => set(blocks.map(() => value))} />
          )}
          {!made && (
            <Button
              look="link"
              text="Remove"
              onClick={() => onChange(withValue(filing, path.slice(0, 2), undefined))}
            />
          )}
        </small>
      </div>
      <div class="cells">{cells.map(cell)}</div>
    </li>
  );
}

function Group(props: GridProps & { index: number | null; rows: readonly GridRow[]; onOpen: () => void }): VNode {
  const { filing, index, rows, onOpen } = props;
  const place = usePlace();
  const made = filing.changes[index ?? -1];
  const title = made ? headline(place, made) : 'Printed totals';
  const about = made
    ? [
        !isRuleChange(made) && made.per && unit(made.per),
        describeScope(place, made),
        made.sheet ? `Sheet ${sheetName(made.sheet)}` : 'No sheet',
      ]
    : ['The sums are checked against these'];
  return (
    <div class="group">
      <header>
        <h3>
          {title}
          <small>{phrase(about)}</small>
        </h3>
        {made && <Button look="link" text="Terms" name={`Terms of ${title}`} onClick={onOpen} />}
      </header>
      <ul>
        {rows.map((row, at) => (
          <Row key={at} {...props} {...{ row, title }} />
        ))}
      </ul>
    </div>
  );
}

/** Every figure of a filing as a field, change by change. */
export function Grid(given: GridProps): VNode {
  const { filing } = given;
  const props = { ...given, onChange: (next: Filing) => given.onChange(withRead(filing, next)) };
  const place = usePlace();
  const [search, setSearch] = useState('');
  // A change by its place in the filing, or another part of the filing.
  const [open, setOpen] = useState<number | keyof typeof PARTS>();
  const onClose = (): void => setOpen(undefined);
  const add = (what: 'rate' | 'rule'): void => {
    props.onChange({ ...filing, changes: [...filing.changes, blankChange(filing, what)] });
    setOpen(filing.changes.length);
  };
  const all = gridRows(place, filing);
  const searchText = ({ change, label, value }: GridRow): string => {
    const made = filing.changes[change ?? -1];
    return [made && headline(place, made), made?.sheet?.number, label, value].join(' ');
  };
  // A row that was found by its figure stays once that is mended.
  const isFound = useMemo(() => all.map((row) => matches(searchText(row), search)), [search, all.length]);
  const shown = all.filter((_, at) => isFound[at]);
  const group = (index: number | null, rows: readonly GridRow[]): VNode => {
    const own = rows.filter(({ change }) => change === index);
    return <Group key={String(index)} {...props} index={index} rows={own} onOpen={() => setOpen(index ?? undefined)} />;
  };
  return (
    <div class="stack">
      {(all.length > MANY || search) && (
        <Entry type="search" label="Find a figure" value={search} onChange={setSearch} />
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
        {(Object.keys(PARTS) as (keyof typeof PARTS)[]).map((title) => (
          <Button look="link" text={`${title}…`} onClick={() => setOpen(title)} />
        ))}
      </p>
      {typeof open === 'string' && <Part {...props} title={open} onClose={onClose} />}
      {typeof open === 'number' && open < filing.changes.length && <Terms {...props} index={open} onClose={onClose} />}
    </div>
  );
}
