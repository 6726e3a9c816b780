import { type ComponentChildren, toChildArray, type VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { cleared, route } from '../route';
import type { Choices } from '../words';
import { type Control, DateEntry, type EntryProps } from './date-entry';

export interface FieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly invalid?: boolean;
  readonly wide?: boolean;
  /** The parameter of the address that has its value and takes its changes, unless the next two say otherwise. */
  readonly name?: string;
  readonly value?: string;
  readonly onChange?: (value: string) => void;
  /** The other parameters, which a new value would make wrong. */
  readonly resets?: string[];
  readonly type?: 'date' | 'figure' | 'text' | 'search' | 'lines' | 'password';
  /** A date that may be left empty. */
  readonly optional?: boolean;
  /** Offered as it is typed. */
  readonly known?: readonly string[];
  /** With these it is a list, and with `blank` the list starts with no choice, under that name. */
  readonly choices?: Choices;
  readonly blank?: string;
  /** A control of another kind. */
  readonly children?: (control: Control) => VNode;
}

function Select({ control, value, onChange, choices = [], blank }: FieldProps & EntryProps): VNode {
  const all = blank ? [['', blank], ...choices] : choices;
  return (
    <select {...control} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {!all.some(([each]) => each === value) && <option>{value}</option>}
      {all.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** The browser owns what is half typed. A value counts once the field is left or Enter is pressed; a search, at once. */
function TextEntry({ control, value, onChange, type = 'text', known }: FieldProps & EntryProps): VNode {
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (input.current && input.current.value.trim() !== value) input.current.value = value;
  }, [value]);
  const commit = (): void => onChange(input.current?.value.trim() ?? '');
  const shared = { ...control, ref: input, onChange: commit, autocomplete: 'off' };
  if (type === 'lines') return <textarea {...shared} rows={3} />;
  if (type === 'password') return <input {...shared} type="password" />;
  const [list, inputMode] = [known && `${control.id}-known`, type === 'figure' ? 'decimal' : type];
  const options = [...new Set(known)].map((it) => <option value={it} />);
  return (
    <>
      <input
        {...shared}
        type="text"
        list={list}
        inputMode={inputMode}
        onInput={type === 'search' ? commit : undefined}
      />
      {known && <datalist id={list}>{options}</datalist>}
    </>
  );
}

/** A control, tied to its label and its hint. */
export function Field(props: FieldProps): VNode {
  const { label, hint, invalid, wide, name = '', type, resets = [], choices, children } = props;
  const id = useId();
  const control = { id, 'aria-invalid': invalid, 'aria-describedby': hint && `${id}-hint` };
  const toAddress = (typed: string): void => route.change({ ...cleared(resets), [name]: typed }, type === 'search');
  const { value = route.get(name) ?? '', onChange = toAddress } = props;
  const Entry = type === 'date' ? DateEntry : TextEntry;
  const entry = { ...props, control, value, onChange };
  return (
    <div class={wide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      {children?.(control) ?? (choices ? <Select {...entry} /> : <Entry {...entry} />)}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Tick(props: { label: string; checked: boolean; onChange: (checked: boolean) => void }): VNode {
  return (
    <label class="tick">
      <input type="checkbox" checked={props.checked} onChange={(it) => props.onChange(it.currentTarget.checked)} />
      {props.label}
    </label>
  );
}

/** An `upright` one has two columns of fields. In an `even` one the fields share the width, four to a row. */
export function Toolbar({ children, look }: { children: ComponentChildren; look?: 'upright' | 'even' }): VNode {
  return (
    <form class={`toolbar ${look ?? ''}`} noValidate onSubmit={(event) => event.preventDefault()}>
      {children}
      {/* Without one, Enter does nothing in a form of several fields. */}
      <button hidden />
    </form>
  );
}

/** Fields that belong together. With none that apply, it is left out. */
export function FieldGroup(props: { legend: string; look?: string; children: ComponentChildren }): VNode | null {
  if (toChildArray(props.children).length === 0) return null;
  return (
    <fieldset class={props.look}>
      <legend>{props.legend}</legend>
      {props.children}
    </fieldset>
  );
}

/** Fields that few need. It opens by itself once one of them has a value, so that none is in force unseen. */
export function MoreFields(props: { summary?: string; isSet: boolean; children: ComponentChildren }): VNode {
  const wasSet = useRef(false);
  wasSet.current ||= props.isSet;
  return (
    <details open={wasSet.current}>
      <summary>{props.summary ?? 'More choices'}</summary>
      <div class="fields">{props.children}</div>
    </details>
  );
}
