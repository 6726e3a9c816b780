import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button, Entry } from '../../parts/fields';
import { FieldGroup } from '../../parts/form';
import { entryName, fieldName } from './key-words';
import { blank, type Schema } from './schema';
import { type FieldProps, ValueField } from './value-field';

type Mapping = Readonly<Record<string, unknown>>;

const isEmpty = (value: unknown): boolean =>
  value === '' || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

/** A field for each of an object's keys, or for some. One that is emptied is left unsaid, unless it is required. */
export function SchemaFields(props: Omit<FieldProps, 'label'> & { keys?: readonly string[] }): VNode {
  const { editor, schema, path, onChange } = props;
  const { properties = {}, required = [] } = schema;
  const value = (props.value ?? {}) as Mapping;
  const set = (key: string, to: unknown): void => {
    const pairs = Object.entries({ ...value, [key]: to });
    onChange(Object.fromEntries(pairs.filter(([each]) => each !== key || required.includes(key) || !isEmpty(to))));
  };
  return (
    <>
      {(props.keys ?? Object.keys(properties)).map((key) => {
        const own = { editor, path: [...path, key], label: fieldName([...path, key]), value: value[key] };
        return properties[key] && <Field key={key} {...own} schema={properties[key]} onChange={(to) => set(key, to)} />;
      })}
    </>
  );
}

/** The entries of a mapping, or of a list of objects. */
function Entries({ editor, schema, path, label, value, onChange }: FieldProps): VNode {
  const inner = schema.items ?? (schema.additionalProperties as Schema);
  const isList = schema.type === 'array';
  const pairs = Object.entries((value ?? {}) as Mapping);
  const noun = entryName(path);
  const adding = `Add ${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun.toLowerCase()}`;
  const [taken, setTaken] = useState<{ key: string; typed: string }>();
  // An object puts keys such as `7` first, which would move a row from under the cursor.
  const rows = useRef<(string | undefined)[]>([]);
  rows.current.push(...pairs.map(([key]) => key).filter((key) => !rows.current.includes(key)));
  const put = (next: [string, unknown][]): void =>
    onChange(isList ? next.map(([, it]) => it) : Object.fromEntries(next));
  const rename = (key: string, typed: string): void => {
    const isTaken = typed !== key && pairs.some(([each]) => each === typed);
    setTaken(isTaken ? { key, typed } : undefined);
    if (isTaken || typed === key) return;
    rows.current = rows.current.map((each) => (each === key ? typed : each === typed ? undefined : each));
    const follow = editor.renamers?.[path.join()];
    if (follow) follow(key, typed);
    else put(pairs.map(([each, it]) => [each === key ? typed : each, it]));
  };
  const entry = (key: string | undefined, at: number): VNode | undefined => {
    const pair = pairs.find(([each]) => each === key);
    if (key === undefined || !pair) return undefined;
    const name = `${noun} ${isList ? Number(key) + 1 : key}`.trim();
    const own = { editor, schema: inner, path: [...path, isList ? Number(key) : key], value: pair[1] };
    const set = (to: unknown): void => put(pairs.map(([each, it]) => [each, each === key ? to : it]));
    const isClash = taken?.key === key;
    return (
      <fieldset key={at} class="entry" aria-label={key ? name : `New ${noun.toLowerCase()}`}>
        {!isList && (
          <Entry
            {...{ label: noun, value: key, invalid: isClash, known: editor.known[noun] }}
            hint={isClash ? `${taken.typed} is here already, so this is still ${key || 'unnamed'}.` : undefined}
            onChange={(typed) => rename(key, typed)}
          />
        )}
        {inner.properties ? (
          <SchemaFields {...own} onChange={set} />
        ) : (
          <Field {...own} label={inner.type === 'array' ? 'Values' : inner.anyOf ? 'Rate' : 'Value'} onChange={set} />
        )}
        <Button
          look="link"
          text={`Remove ${name.replace(noun, noun.toLowerCase())}`}
          onClick={() => put(pairs.filter((each) => each !== pair))}
        />
      </fieldset>
    );
  };
  return (
    <fieldset>
      {label !== 'Value' && <legend>{label}</legend>}
      {rows.current.map(entry)}
      {pairs.every(([key]) => key !== '') && (
        <Button look="link" text={adding} onClick={() => put([...pairs, ['', blank(inner)]])} />
      )}
    </fieldset>
  );
}

function Field(props: FieldProps): VNode {
  const { schema, label, path } = props;
  if (schema.additionalProperties || schema.items?.properties) return <Entries {...props} />;
  if (!schema.properties) return <ValueField {...props} />;
  const fields = <SchemaFields {...props} />;
  return path.at(-1) === 'with' ? fields : <FieldGroup legend={label}>{fields}</FieldGroup>;
}
