import type { VNode } from 'preact';
import type { Fault } from '../../../../../events/values/error';
import type { Path } from '../../../../../events/values/forms/form';
import { faultText } from '../../messages';
import { Choice, Entry, Tick } from '../../parts/fields';
import { usePlace } from '../../place';
import { monthName, splitList } from '../../words';
import { choiceName } from './key-words';
import { isWithin } from './mending';
import type { Schema } from './schema';

/** What the fields of one dialog share. */
export interface Editor {
  readonly faults: readonly Fault[];
  /** The ids in use, by what they are, such as `Charge`. */
  readonly known: Readonly<Record<string, readonly string[]>>;
  /** Told of a key's new name, in place of `onChange`, where more must follow it than its own entry. */
  readonly renamers?: Readonly<Record<string, (from: string, to: string) => void>>;
}

export interface FieldProps {
  readonly editor: Editor;
  readonly schema: Schema;
  /** From the top of the filing. */
  readonly path: Path;
  readonly label: string;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
}

const MONTHS = Array.from({ length: 12 }, (_, at) => at + 1);

/** Where a key's description speaks of the file, or does not say how it is typed. */
const HINTS: Readonly<Record<string, string>> = {
  charge: 'Such as customer or volumetric',
  component: 'The part of the rate, such as base',
  blocks: 'Such as 100, 500',
  rate: 'One figure, or one a block',
  Values: 'With commas between, and the default first',
  id: 'Tells apart rules of one kind that apply together',
};

function Months({ label, value = [], onChange, complaint }: FieldProps & { complaint?: string }): VNode {
  const chosen = (value as unknown[]).map(Number);
  return (
    <fieldset class="months">
      <legend>{label}</legend>
      {MONTHS.map((month) => (
        <Tick
          key={month}
          label={monthName(month)}
          checked={chosen.includes(month)}
          onChange={(on) => onChange(MONTHS.filter((each) => (each === month ? on : chosen.includes(each))))}
        />
      ))}
      {complaint && <small class="fault">{complaint}</small>}
    </fieldset>
  );
}

/** The field for one value, or for a list of them. What is typed goes as text, which the dry run reads. */
export function ValueField(props: FieldProps): VNode {
  const { editor, schema, path, label, onChange } = props;
  const place = usePlace();
  const key = path.at(-1);
  const fault = editor.faults.find(({ field }) => isWithin(field, path));
  if (schema.items?.maximum === 12) return <Months {...props} complaint={fault && faultText(fault, place)} />;
  const about = HINTS[label] ?? HINTS[String(key)] ?? schema.description?.replace(/`(.+?)`/g, '“$1”');
  const value = [props.value].flat().join(', ');
  const field = {
    label,
    value,
    onChange,
    invalid: fault !== undefined,
    hint: fault && value ? faultText(fault, place) : about,
  };
  const values = schema.type === 'boolean' ? ['true', 'false'] : schema.enum;
  if (values) {
    const choiceLabel = (it: string): string => ({ true: 'Yes', false: 'No' })[it] ?? choiceName(key, it);
    const unsaid = key === 'rule' || key === 'kind' || key === 'basis' ? [] : [['', 'Not given'] as const];
    return <Choice {...field} choices={[...unsaid, ...values.map((it) => [it, choiceLabel(it)] as const)]} />;
  }
  if (schema.pattern?.startsWith('^\\d{4}')) return <Entry {...field} type="date" optional />;
  const list = schema.items ? schema : schema.anyOf?.find(({ items }) => items);
  const set = (typed: string): void => {
    const items = splitList(typed, list?.items?.type?.[0] === 'string') ?? [];
    onChange(list === schema || (list && items.length > 1) ? items : typed);
  };
  return <Entry {...field} wide={'maxLength' in schema} known={editor.known[label]} onChange={set} />;
}
