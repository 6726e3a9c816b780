import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { change } from '../route';
import { DateEntry } from './date-entry';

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
        aria-invalid={field.invalid}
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

interface EntryProps extends FieldProps {
  readonly type: 'date' | 'figure' | 'text' | 'search';
  /** A date that may be left empty. */
  readonly optional?: boolean;
  /** Offered as it is typed. */
  readonly known?: readonly string[];
}

function TextEntry({ id, field }: { id: string; field: EntryProps }): VNode {
  const { type, value = '' } = field;
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current && input.current.value.trim() !== value) input.current.value = value;
  }, [value]);
  const commit = (): void => setterOf(field)(input.current?.value.trim() ?? '', type === 'search');
  return (
    <input
      id={id}
      ref={input}
      type="text"
      inputMode={type === 'figure' ? 'decimal' : type === 'search' ? type : 'text'}
      autocomplete="off"
      list={field.known && `${id}-known`}
      aria-invalid={field.invalid}
      aria-describedby={field.hint && `${id}-hint`}
      onChange={commit}
      onInput={type === 'search' ? commit : undefined}
    />
  );
}

/** The browser owns what is half typed. A value counts once the field is left or Enter is pressed; a search, at once. */
export function Entry(field: EntryProps): VNode {
  const id = useId();
  const { type, value = '', optional, invalid, hint } = field;
  const onChange = (day: string): void => setterOf(field)(day, false);
  return (
    <Labelled id={id} field={field}>
      {type === 'date' ? (
        <DateEntry {...{ id, value, optional, invalid, onChange }} describedBy={hint && `${id}-hint`} />
      ) : (
        <TextEntry id={id} field={field} />
      )}
      {field.known && (
        <datalist id={`${id}-known`}>
          {[...new Set(field.known)].map((it) => (
            <option key={it} value={it} />
          ))}
        </datalist>
      )}
    </Labelled>
  );
}

interface FileFieldProps extends Pick<FieldProps, 'label' | 'hint' | 'invalid'> {
  readonly file: File | undefined;
  readonly onChoose: (file: File | undefined) => void;
}

export function FileChooser({ file, onChoose, label, hint, invalid }: FileFieldProps): VNode {
  const id = useId();
  const field = { label, hint, invalid };
  return (
    <Labelled id={id} field={{ ...field, name: '', value: undefined, wide: true }}>
      <div class="file">
        <span class="button">
          <span aria-hidden="true">{file?.name ?? 'Choose a file'}</span>
          <input
            id={id}
            type="file"
            title=""
            aria-invalid={field.invalid}
            aria-describedby={field.hint && `${id}-hint`}
            onChange={({ currentTarget }) => {
              onChoose(currentTarget.files?.[0] ?? file);
              // So that the same file can be chosen again once it is mended.
              currentTarget.value = '';
            }}
          />
        </span>
        {file && (
          <button type="button" class="link" aria-label={`Remove ${file.name}`} onClick={() => onChoose(undefined)}>
            Remove
          </button>
        )}
      </div>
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
