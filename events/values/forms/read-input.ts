// class-validator's index loads all of its checks and a table of phone numbers, which would double a command's time.
import { ValidateBy } from 'class-validator/cjs/decorator/common/ValidateBy';
import { Validator } from 'class-validator/cjs/validation/Validator';
import { badField, quoted, RatebookError } from '../error';
import { isNearMiss, nearestName } from '../suggest';
import { mention, say } from '../wording';
import { isList, isPlain, isRecord, type InputClass } from './form';
import { type FieldRule, type Fields, declaredFields, merged } from './shape';

/** Names that callers often use by mistake for a field. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  on: ['date', 'day'],
  date: ['on'],
  knownOn: ['asOf'],
};

function unknownKey(key: string, fields: Fields): RatebookError {
  const names = [...fields.keys()];
  const meant = names.find((name) => isNearMiss(key, name) || SYNONYMS[name]?.includes(key)) ?? nearestName(key, names);
  const hint = meant === undefined ? '' : say` Did you mean ${mention(meant)}?`;
  return badField(key.slice(0, 100), say`There is no input ${quoted(key)}.${hint}`);
}

function shown(value: unknown): string {
  const values = [value].flat();
  if (values.every((each) => typeof each === 'string')) return quoted(values.join());
  return isList(value) ? 'a list' : isRecord(value) ? 'an object' : quoted(value);
}

function refuse(key: string, { form }: FieldRule, value: unknown): RatebookError {
  const found = value === undefined ? 'is missing' : `is ${shown(value)}`;
  const nearest = typeof value === 'string' && nearestName(value, (form.schema().enum ?? []) as string[]);
  const hint = nearest ? ` Did you mean ${nearest}?` : '';
  const wanted = form.wantedFor?.(value) ?? form.wanted;
  return badField(key, say`${mention(key)} ${found}, and must be ${wanted ?? 'an object'}.${hint}`);
}

const validator = new Validator();
const checkedClasses = new Map<InputClass, InputClass>();

/**
 * class-validator searches every class that it knows at each check, so it is told of one only when that is first
 * checked. Each field is in a group of its own, so that a request costs only as much as the fields that it gives.
 */
function register(type: InputClass): InputClass {
  const Checked = merged(type);
  for (const [key, { form }] of declaredFields(type)) {
    const validate = (value: unknown): boolean => form.faults(value).length === 0;
    ValidateBy({ name: 'form', validator: { validate } }, { groups: [key] })(Checked.prototype as object, key);
  }
  checkedClasses.set(type, Checked);
  return Checked;
}

function wrongKeys(type: InputClass, input: object): string[] {
  const groups = Object.keys(input);
  if (groups.length === 0) return [];
  const Checked = checkedClasses.get(type) ?? register(type);
  return validator.validateSync(Object.assign(new Checked(), input), { groups }).map(({ property }) => property);
}

/** A request as its class declares it: each value tidied and checked, and no other key. Null means the same as left out. */
export function readInput(type: InputClass, given: object): Record<string, unknown> {
  const fields = declaredFields(type);
  const input: Record<string, unknown> = {};
  // A caller's object may keep its values in getters, which only the fields' names can find.
  for (const key of isPlain(given) ? Object.keys(given) : new Set([...Object.keys(given), ...fields.keys()])) {
    const value = (given as Record<string, unknown>)[key] ?? undefined;
    const form = fields.get(key)?.form;
    if (value === undefined) continue;
    if (!form) throw unknownKey(key, fields);
    input[key] = form.type && isRecord(value) ? readInput(form.type, value) : form.tidy(value);
  }
  const wrong = wrongKeys(type, input);
  for (const [key, rule] of fields)
    if (key in input ? wrong.includes(key) : rule.required) throw refuse(key, rule, input[key]);
  return input;
}
