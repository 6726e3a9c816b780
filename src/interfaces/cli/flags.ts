import { type Command, Option } from 'commander';
import { badField } from '../../../events/values/error';
import type { FieldRule, Fields } from '../../../events/values/forms/shape';
import type { Names } from '../../../events/values/wording';

/** `knownOn` as it is typed: `known-on`. */
export function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The command line's names for these fields. Those in `args` are arguments, and have no flag. */
export function flagNames(fields: Fields = new Map(), args: readonly string[] = []): Names {
  return ({ field, value }) => {
    const name = hyphenated(fields.get(field)?.form.typing?.each ?? field);
    return `${args.includes(field) ? '' : '--'}${name}${value === undefined ? '' : ` ${value}`}`;
  };
}

function flagHelp({ form, about }: FieldRule): string {
  const choices = form.schema().enum as readonly string[] | undefined;
  const repeats = form.typing?.repeats ? ' May be repeated.' : '';
  return `${about}${choices ? ` One of: ${choices.join(', ')}.` : ''}${repeats}`;
}

/** Gives the command a flag for each field that can be typed. What is typed for them goes into `given`. */
export function addFlags(command: Command, fields: Fields, given: Record<string, unknown>): void {
  const names = flagNames(fields);
  for (const [field, rule] of fields) {
    const { typing, holds } = rule.form;
    if (!typing) continue;
    const name = names({ field });
    const usage = `${field === 'out' ? '-o, ' : ''}${name}${typing.placeholder ? ` <${typing.placeholder}>` : ''}`;
    command.addOption(new Option(usage, flagHelp(rule)).makeOptionMandatory(rule.required && holds !== 'local'));
    command.on(`option:${name.slice(2)}`, (value: string | true = true) => {
      const earlier = given[field];
      if (typing.repeats) given[field] = [earlier ?? [], value].flat();
      else if (earlier === undefined || earlier === value) given[field] = value;
      else throw badField(field, `${name} is given twice, and takes one value.`);
    });
  }
}

export function addArguments(command: Command, fields: Fields, args: readonly string[]): void {
  for (const field of args) {
    const { form, about, required } = fields.get(field) as FieldRule;
    const name = `${form.holds === 'file' ? 'file' : hyphenated(form.typing?.each ?? field)}${form.typing?.repeats ? '...' : ''}`;
    command.argument(
      required ? `<${name}>` : `[${name}]`,
      `${about}${form.holds === 'file' ? ' - is standard input.' : ''}`,
    );
  }
}
