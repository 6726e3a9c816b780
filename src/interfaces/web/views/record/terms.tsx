import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import type { Filing } from '../../../../../events/filings/filing';
import type { Fault } from '../../../../../events/values/error';
import { book } from '../../book';
import { changeTitle, isWithin, keyName } from '../../filing-words';
import { inWords } from '../../messages';
import { Field, type FieldProps, MoreFields, Toolbar } from '../../parts/fields';
import { Button, Dialog, type Titled } from '../../parts/layout';
import { choices, splitList } from '../../words';
import { settled, withClassRenamed, withValue } from './mending';
import { changeSchema, FILING } from './schema';
import { type Editor, keyFields } from './schema-fields';

// The fields for all that a filing says beside its figures.

export interface Mending {
  readonly filing: Filing;
  readonly faults: readonly Fault[];
  readonly onChange: (filing: Filing) => void;
}

/** A correction keeps its filing's number. */
export function Heading({ filing, onChange, faults, isCorrection }: Mending & { isCorrection?: boolean }): VNode {
  const field = (key: keyof Filing, more?: Partial<FieldProps>): VNode => {
    const value = filing[key] as string | string[];
    const fault = faults.find((it) => isWithin(it.field, [key]));
    const set = (typed: string): void =>
      onChange(withValue(filing, [key], typeof value === 'string' ? typed : (splitList(typed) ?? [])));
    const shown = { label: keyName(key), value: [value].flat().join(', '), hint: fault && inWords(fault) };
    return <Field {...shown} invalid={fault !== undefined} onChange={set} {...more} />;
  };
  const label = isCorrection ? 'Status when it was filed' : 'Status';
  return (
    <Toolbar>
      {!isCorrection && field('filing')}
      {field('title', { wide: true })}
      {field('issued', { type: 'date' })}
      {field('effective', { type: 'date' })}
      {field('status', { label, choices: choices(['approved', 'proposed']) })}
      {field('dockets')}
      {field('orders')}
    </Toolbar>
  );
}

function knownIds({ changes, ...own }: Filing): Editor['known'] {
  const { classes, components } = book.value;
  const rates = changes.flatMap((made) => ('rule' in made ? [] : made));
  const restated = rates.flatMap(({ restates = {} }) => Object.values(restates).flatMap((it) => Object.keys(it)));
  const definitions = [...Object.values(own.classes), ...classes];
  return {
    Class: [...Object.keys(own.classes), ...classes.map((each) => each.class)],
    Charge: rates.map(({ charge }) => charge),
    Component: [...restated, ...[...rates, ...components].flatMap(({ component }) => component ?? [])],
    Option: definitions.flatMap(({ options = {} }) => Object.keys(options)),
    Value: definitions.flatMap(({ options = {} }) => Object.values(options).flat()),
  };
}

interface Closing {
  readonly onClose: () => void;
}

function TermsDialog({ title, onClose, more, children }: Titled & Closing & { more?: VNode }): VNode {
  return (
    <Dialog wide title={title} onClose={onClose}>
      <Toolbar look="upright">{children}</Toolbar>
      <div class="actions">
        {more}
        <Button look="primary" text="Done" onClick={onClose} />
      </div>
    </Dialog>
  );
}

/** The keys of a change that say what it sets. The rest follow, in these groups and then as they are declared. */
const WHAT = ['rule', 'id', 'with', 'charge', 'component', 'per', 'blocks', 'classes', 'rate', 'rates', 'restates'];
const WHEN = ['effective', 'until', 'due', 'months', 'when'];

/** All that a change says. */
export function Terms({ filing, index, faults, onChange, onClose }: Mending & Closing & { index: number }): VNode {
  const made = filing.changes[index] as Change;
  const [path, schema] = [['changes', index], changeSchema(made)];
  const set = (next: unknown): void => onChange(withValue(filing, path, settled(made, next as Change)));
  const part = { schema, path, value: made, onChange: set, editor: { faults, known: knownIds(filing) } };
  const rest = Object.keys(schema.properties ?? {}).filter((key) => !WHAT.includes(key) && !WHEN.includes(key));
  const hasFault = (key: string): boolean => faults.some(({ field }) => isWithin(field, [...path, key]));
  const remove = (): void => {
    onClose();
    onChange(withValue(filing, path, undefined));
  };
  return (
    <TermsDialog title={changeTitle(made)} onClose={onClose} more={<Button text="Take it out" onClick={remove} />}>
      {keyFields(part, WHAT)}
      <MoreFields summary="When it applies" isSet={WHEN.some((key) => key in made || hasFault(key))}>
        {keyFields(part, WHEN)}
        {'restates' in made && <small>For a season, add a rate for the same component and tick its months.</small>}
      </MoreFields>
      <MoreFields summary="Its source and the rest" isSet={rest.some(hasFault)}>
        {keyFields(part, rest)}
      </MoreFields>
    </TermsDialog>
  );
}

/** The keys of a filing that neither the heading nor the grid has, by the dialog that has them. */
export const PARTS: Readonly<Record<string, string[]>> = {
  Classes: ['classes'],
  Components: ['components'],
  'Sheets and totals': ['sheets', 'printed'],
  'Currency and more': ['currency', 'unit', 'replaces'],
};

export function Part({ title, filing, faults, onChange, onClose }: Mending & Titled & Closing): VNode {
  const renameClass = (from: string, to: string): void => onChange(withClassRenamed(filing, from, to));
  const editor = { faults, known: knownIds(filing), renameClass };
  const schema = { ...FILING, required: ['classes', 'components', 'sheets', 'printed'] };
  const whole = { editor, schema, path: [], value: filing, onChange: (next: unknown) => onChange(next as Filing) };
  return <TermsDialog {...{ title, onClose }}>{keyFields(whole, PARTS[title])}</TermsDialog>;
}
