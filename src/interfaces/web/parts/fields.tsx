import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { change, currentRoute } from '../route';
import { type Control, DateEntry } from './date-entry';

interface Labelling {
  readonly label: string;
  readonly hint?: string;
  readonly invalid?: boolean;
  readonly wide?: boolean;
}

export interface FieldProps extends Labelling {
  /** The parameter of the address that has its value and takes its changes, unless the next two say otherwise. */
  readonly name?: string;
  readonly value?: string;
  readonly onChange?: (value: string) => void;
}

export type Choices = readonly (readonly [value: string, text: string])[];

/** Ties the label and the hint to the control. */
function Labelled({
  label,
  hint,
  invalid,
  wide,
  children,
}: Labelling & { children: (control: Control) => ComponentChildren }): VNode {
  const id = useId();
  return (
    <div class={wide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      {children({ id, 'aria-invalid': invalid, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

function binding({ name = '', value, onChange }: FieldProps, replace = false): [string, (value: string) => void] {
  return [value ?? currentRoute.value.get(name) ?? '', onChange ?? ((typed) => change({ [name]: typed }, replace))];
}

export function Choice(field: FieldProps & { choices: Choices }): VNode {
  const [value, set] = binding(field);
  return (
    <Labelled {...field}>
      {(control) => (
        <select {...control} value={value} onChange={({ currentTarget }) => set(currentTarget.value)}>
          {!field.choices.some(([each]) => each === value) && <option>{value}</option>}
          {field.choices.map(([each, text]) => (
            <option key={each} value={each}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

interface EntryProps extends FieldProps {
  readonly type?: 'date' | 'figure' | 'text' | 'search' | 'lines';
  /** A date that may be left empty. */
  readonly optional?: boolean;
  /** Offered as it is typed. */
  readonly known?: readonly string[];
}

/** The browser owns what is half typed. A value counts once the field is left or Enter is pressed; a search, at once. */
export function Entry(field: EntryProps): VNode {
  const { type = 'text', optional, known } = field;
  const [value, set] = binding(field, type === 'search');
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (input.current && input.current.value.trim() !== value) input.current.value = value;
  }, [value]);
  const commit = (): void => set(input.current?.value.trim() ?? '');
  const draw = (control: Control): VNode => {
    if (type === 'date') return <DateEntry {...{ control, value, optional }} onChange={set} />;
    if (type === 'lines') return <textarea {...control} ref={input} rows={3} onChange={commit} />;
    return (
      <>
        <input
          {...control}
          ref={input}
          type="text"
          inputMode={type === 'figure' ? 'decimal' : type}
          autocomplete="off"
          list={known && `${control.id}-known`}
          onChange={commit}
          onInput={type === 'search' ? commit : undefined}
        />
        {known && (
          <datalist id={`${control.id}-known`}>
            {[...new Set(known)].map((it) => (
              <option value={it} />
            ))}
          </datalist>
        )}
      </>
    );
  };
  return <Labelled {...field}>{draw}</Labelled>;
}

/** It lies unseen over whatever is drawn in its place. */
export function FileInput({
  onFiles,
  ...rest
}: Partial<Control> & { multiple?: boolean; onFiles: (files: File[]) => void }): VNode {
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    onFiles([...(currentTarget.files ?? [])]);
    // So that the same file can be chosen again once it is mended.
    currentTarget.value = '';
  };
  return <input {...rest} type="file" title="" onChange={take} />;
}

export function FileChooser({
  file,
  onChoose,
  ...field
}: Labelling & { file?: File; onChoose: (file?: File) => void }): VNode {
  return (
    <Labelled {...field} wide>
      {(control) => (
        <div class="file">
          <span class="button">
            <span aria-hidden="true">{file?.name ?? 'Choose a file'}</span>
            <FileInput {...control} onFiles={([chosen = file]) => onChoose(chosen)} />
          </span>
          {file && <Button look="link" text="Remove" name={`Remove ${file.name}`} onClick={() => onChoose()} />}
        </div>
      )}
    </Labelled>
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

interface ButtonProps {
  readonly text: string;
  /** For a screen reader, where the text needs its surroundings. */
  readonly name?: string;
  readonly look?: 'primary' | 'link';
  readonly disabled?: boolean;
  readonly onClick: () => unknown;
}

export function Button({ text, name, look, disabled, onClick }: ButtonProps): VNode {
  return (
    <button type="button" class={look} aria-label={name} disabled={disabled} onClick={() => onClick()}>
      {text}
    </button>
  );
}
