import type { ComponentChildren, VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import type { Filing } from '../../../../../events/filings/filing';
import type { Fault } from '../../../../../events/values/error';
import { Toolbar } from '../../parts/controls';
import { Dialog } from '../../parts/dialog';
import { Button } from '../../parts/fields';
import { MoreFields } from '../../parts/form';
import { type Place, usePlace } from '../../place';
import { headline } from '../filings/change';
import { isWithin, settled, withClassRenamed, withValue } from './mending';
import { FILING, changeSchema } from './schema';
import { SchemaFields } from './schema-fields';
import type { Editor } from './value-field';

interface TermsProps {
  readonly filing: Filing;
  readonly faults: readonly Fault[];
  readonly onChange: (filing: Filing) => void;
  readonly onClose: () => void;
}

function knownIds({ classes, components }: Place, { changes, ...own }: Filing): Editor['known'] {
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

function TermsDialog(props: { title: string; onClose: () => void; more?: VNode; children: ComponentChildren }): VNode {
  return (
    <Dialog wide title={props.title} onClose={props.onClose}>
      <Toolbar look="upright">{props.children}</Toolbar>
      <div class="actions">
        {props.more}
        <Button look="primary" text="Done" onClick={props.onClose} />
      </div>
    </Dialog>
  );
}

/** The keys of a change that say what it sets. The rest follow, in these groups and then as they are declared. */
const WHAT = ['rule', 'id', 'with', 'charge', 'component', 'per', 'blocks', 'classes', 'rate', 'rates', 'restates'];
const WHEN = ['effective', 'until', 'due', 'months', 'when'];

/** All that a change says. */
export function Terms({ filing, index, faults, onChange, onClose }: TermsProps & { index: number }): VNode {
  const place = usePlace();
  const made = filing.changes[index] as Change;
  const path = ['changes', index];
  const schema = changeSchema(made);
  const fields = {
    ...{ schema, path, value: made, editor: { faults, known: knownIds(place, filing) } },
    onChange: (next: unknown) => onChange(withValue(filing, path, settled(made, next as Change))),
  };
  const rest = Object.keys(schema.properties ?? {}).filter((key) => !WHAT.includes(key) && !WHEN.includes(key));
  const hasFault = (keys: string[]): boolean =>
    faults.some(({ field }) => keys.some((key) => isWithin(field, [...path, key])));
  const remove = (): void => {
    onClose();
    onChange(withValue(filing, path, undefined));
  };
  return (
    <TermsDialog title={headline(place, made)} onClose={onClose} more={<Button text="Take it out" onClick={remove} />}>
      <SchemaFields {...fields} keys={WHAT} />
      <MoreFields summary="When it applies" isSet={hasFault(WHEN) || WHEN.some((key) => key in made)}>
        <SchemaFields {...fields} keys={WHEN} />
        {'restates' in made && <small>For a season, add a rate for the same component and tick its months.</small>}
      </MoreFields>
      <MoreFields summary="Its source and the rest" isSet={hasFault(rest)}>
        <SchemaFields {...fields} keys={rest} />
      </MoreFields>
    </TermsDialog>
  );
}

/** The keys of a filing that neither the heading nor the grid has, by the dialog that has them. */
export const PARTS = {
  Classes: ['classes'],
  Components: ['components'],
  'Sheets and totals': ['sheets', 'printed'],
  'Currency and more': ['currency', 'unit', 'replaces'],
} as const;

export function Part({ title, filing, faults, onChange, onClose }: TermsProps & { title: keyof typeof PARTS }): VNode {
  const renamers = { classes: (from: string, to: string) => onChange(withClassRenamed(filing, from, to)) };
  const editor = { faults, known: knownIds(usePlace(), filing), renamers };
  const schema = { ...FILING, required: ['classes', 'components', 'sheets', 'printed'] };
  return (
    <TermsDialog {...{ title, onClose }}>
      <SchemaFields
        {...{ editor, schema, path: [], value: filing, keys: PARTS[title] }}
        onChange={(next) => onChange(next as Filing)}
      />
    </TermsDialog>
  );
}
