import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { RuleName } from '../../../../../events/rules';
import type { Fault } from '../../../../../events/values/error';
import type { Path } from '../../../../../events/values/forms/form';
import { ruleName } from '../../../../reports/rules';
import { entryName, fieldName, isWithin } from '../../filing-words';
import { inWords, type Labels } from '../../messages';
import { Field, FieldGroup, Tick } from '../../parts/fields';
import { Button } from '../../parts/layout';
import { choices, kindName, monthName, splitList, unit } from '../../words';
import { withValue } from './mending';
import { blank, type Schema } from './schema';

/** What the fields of one dialog share. */
export interface Editor {
  readonly faults: readonly Fault[];
  /** The ids in use, by what they are, such as `Charge`. */
  readonly known: Readonly<Record<string, readonly string[]>>;
  /** More must follow a class's new code than its own entry. */
  readonly renameClass?: (from: string, to: string) => void;
}

/** One value in a filing, at its path from the top. */
interface Edited {
  readonly editor: Editor;
  readonly schema: Schema;
  readonly path: Path;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
}

const MONTHS = Array.from({ length: 12 }, (_, at) => at + 1);

/** Where a key's description speaks of the file, or does not say how it is typed. */
const HINTS: Labels = {
  charge: 'Such as customer or volumetric',
  component: 'The part of the rate, such as base',
  blocks: 'Such as 100, 500',
  rate: 'One figure, or one a block',
  Values: 'With commas between, and the default first',
  id: 'Tells apart rules of one kind that apply together',
};

function choiceName(key: string, value: string): string {
  if (key === 'rule') return ruleName({ rule: value as RuleName, with: {} });
  return { true: 'Yes', false: 'No' }[value] ?? (key === 'per' ? unit(value) : kindName(value));
}

function monthFields({ value = [], onChange }: Edited, label: string, complaint?: string): VNode {
  const chosen = (value as unknown[]).map(Number);
  const ticks = MONTHS.map((month) => {
    const set = (on: boolean): void => onChange(MONTHS.filter((it) => (it === month ? on : chosen.includes(it))));
    return <Tick label={monthName(month)} checked={chosen.includes(month)} onChange={set} />;
  });
  return (
    <FieldGroup look="months" legend={label}>
      {ticks}
      {complaint && <small class="fault">{complaint}</small>}
    </FieldGroup>
  );
}

/** The field for one value, or for a list of them. What is typed goes as text, which the dry run reads. */
function valueField(edited: Edited, label: string): VNode {
  const { editor, schema, path, onChange } = edited;
  const key = String(path.at(-1));
  const fault = editor.faults.find(({ field }) => isWithin(field, path));
  if (schema.items?.maximum === 12) return monthFields(edited, label, fault && inWords(fault));
  const about = HINTS[label] ?? HINTS[key] ?? schema.description?.replace(/`(.+?)`/g, '“$1”');
  const value = [edited.value].flat().join(', ');
  const hint = fault && value ? inWords(fault) : about;
  const field = { key: label, label, value, onChange, hint, invalid: fault !== undefined };
  const values = schema.type === 'boolean' ? ['true', 'false'] : schema.enum;
  const unsaid = ['rule', 'kind', 'basis'].includes(key) ? undefined : 'Not given';
  if (values) return <Field {...field} blank={unsaid} choices={choices(values, (it) => choiceName(key, it))} />;
  if (schema.pattern?.startsWith('^\\d{4}')) return <Field {...field} type="date" optional />;
  const list = schema.items ? schema : schema.anyOf?.find(({ items }) => items);
  const set = (typed: string): void => {
    const items = splitList(typed, list?.items?.type?.[0] === 'string') ?? [];
    onChange(list === schema || (list && items.length > 1) ? items : typed);
  };
  return <Field {...field} wide={'maxLength' in schema} known={editor.known[label]} onChange={set} />;
}

/** A field for each of an object's keys, or for some. One that is emptied is left unsaid, unless it is required. */
export function keyFields(edited: Edited, keys = Object.keys(edited.schema.properties ?? {})): ComponentChildren {
  const { properties = {}, required = [] } = edited.schema;
  const whole = (edited.value ?? {}) as Record<string, unknown>;
  return keys.map((key) => {
    const onChange = (to: unknown): void => {
      const isEmpty = to === '' || (to instanceof Object && Object.keys(to).length === 0);
      edited.onChange(withValue(whole, [key], isEmpty && !required.includes(key) ? undefined : to));
    };
    const [schema, path] = [properties[key], [...edited.path, key]];
    return schema && anyField({ ...edited, schema, path, value: whole[key], onChange }, fieldName(path));
  });
}

/** The entries of a mapping, or of a list of objects. */
function Entries({ editor, schema, path, label, value, onChange }: Edited & { label: string }): VNode {
  const inner = schema.items ?? (schema.additionalProperties as Schema);
  const isList = schema.type === 'array';
  const pairs = Object.entries((value ?? {}) as Record<string, unknown>);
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
    if (editor.renameClass && path.join() === 'classes') editor.renameClass(key, typed);
    else put(pairs.map(([each, it]) => [each === key ? typed : each, it]));
  };
  const entry = (key: string | undefined, at: number): VNode | undefined => {
    const pair = pairs.find(([each]) => each === key);
    if (key === undefined || !pair) return undefined;
    const name = `${noun} ${isList ? Number(key) + 1 : key}`.trim();
    const set = (to: unknown): void => put(pairs.map(([each, it]) => [each, each === key ? to : it]));
    const remove = (): void => put(pairs.filter((each) => each !== pair));
    const own = { editor, schema: inner, path: [...path, isList ? Number(key) : key], value: pair[1], onChange: set };
    const hint =
      taken?.key === key ? `${taken.typed} is here already, so this is still ${key || 'unnamed'}.` : undefined;
    const keyField = { label: noun, value: key, hint, invalid: hint !== undefined, known: editor.known[noun] };
    const valueLabel = inner.type === 'array' ? 'Values' : inner.anyOf ? 'Rate' : 'Value';
    return (
      <fieldset key={at} class="entry" aria-label={key ? name : `New ${noun.toLowerCase()}`}>
        {!isList && <Field {...keyField} onChange={(typed) => rename(key, typed)} />}
        {inner.properties ? keyFields(own) : anyField(own, valueLabel)}
        <Button look="link" text={`Remove ${name.replace(noun, noun.toLowerCase())}`} onClick={remove} />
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

function anyField(edited: Edited, label: string): ComponentChildren {
  const { schema, path } = edited;
  if (schema.additionalProperties || schema.items?.properties) return <Entries key={label} {...edited} label={label} />;
  if (!schema.properties) return valueField(edited, label);
  return path.at(-1) === 'with' ? keyFields(edited) : <FieldGroup legend={label}>{keyFields(edited)}</FieldGroup>;
}
