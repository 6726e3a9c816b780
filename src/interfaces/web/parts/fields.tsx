import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { FIRST_DAY, isDay, LAST_DAY } from '../../../../events/values/calendar';
import { change } from '../route';

interface FieldProps {
  readonly label: string;
  /** The URL's parameter. */
  readonly name: string;
  readonly value: string | undefined;
  readonly hint?: string;
  readonly invalid?: boolean;
  readonly wide?: boolean;
  /** Where more than the one parameter changes. */
  readonly onChange?: (value: string, replace: boolean) => void;
}

function Labelled({ id, field, children }: { id: string; field: FieldProps; children: ComponentChildren }): VNode {
  return (
    <div class={field.wide ? 'field wide' : 'field'}>
      <label for={id}>{field.label}</label>
      {children}
      {field.hint && <small id={`${id}-hint`}>{field.hint}</small>}
    </div>
  );
}

function setterOf({ name, onChange }: FieldProps): NonNullable<FieldProps['onChange']> {
  return onChange ?? ((value, replace) => change({ [name]: value }, replace));
}

export function Choice(field: FieldProps & { choices: readonly (readonly [value: string, text: string])[] }): VNode {
  const id = useId();
  const { choices, value = '' } = field;
  return (
    <Labelled id={id} field={field}>
      <select
        id={id}
        value={value}
        aria-describedby={field.hint && `${id}-hint`}
        onChange={({ currentTarget }) => setterOf(field)(currentTarget.value, false)}
      >
        {!choices.some(([each]) => each === value) && <option>{value}</option>}
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** The browser owns what is half typed. The URL gets whole values, and one history entry for each visit to the field. */
export function Entry(field: FieldProps & { type: 'date' | 'figure' | 'figures'; optional?: boolean }): VNode {
  const { type, value = '', optional } = field;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const edited = useRef(false);
  const restore = (): void => {
    if (!input.current || input.current.value === value) return;
    input.current.value = value;
    edited.current = false;
  };
  useLayoutEffect(restore, [value]);
  const commit = (): void => {
    const typed = input.current?.value.trim() ?? '';
    const isCleared = typed === '' && optional && !input.current?.validity.badInput;
    if (type === 'date' && !isDay(typed) && !isCleared) return;
    setterOf(field)(typed, type === 'date' && edited.current);
    edited.current = true;
  };
  const leave = (): void => {
    edited.current = false;
    if (type === 'date' && !isDay(input.current?.value)) restore();
  };
  const form =
    type === 'date'
      ? ({ type, min: FIRST_DAY, max: LAST_DAY } as const)
      : ({ type: 'text', inputMode: type === 'figure' ? 'decimal' : 'text', autocomplete: 'off' } as const);
  return (
    <Labelled id={id} field={field}>
      <input
        {...form}
        id={id}
        ref={input}
        aria-invalid={field.invalid}
        aria-describedby={field.hint && `${id}-hint`}
        onChange={commit}
        onBlur={leave}
      />
    </Labelled>
  );
}

export function Tick(props: { label: string; checked: boolean; onChange: (checked: boolean) => void }): VNode {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}
