import { RatebookError, refusal } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import { fault, type Form, type InputClass, type KeyFault } from '../../../events/values/forms/form';
import { labelled, percentage, several } from '../../../events/values/forms/inputs';
import { amount, figure, text } from '../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../events/values/forms/shape';
import { joinWords, say, the } from '../../../events/values/wording';
import { file, type FileInput, type GivenFile } from '../../platform/given-file';
import { readSmallFile, readYaml } from '../filings';

// What the input files of the models, the PGA and the rate case have in common.

/** A template for the refusal of an input that cannot be worked out as it stands. */
export const badInput = (...words: Parameters<typeof say>): RatebookError =>
  new RatebookError('bad-input', say(...words));

/** `2.73` or `2.73%`. `objection` says what is wrong with a figure, if anything is. */
export function percentForm(form: Form, objection: (value: Exact) => string | false = () => false): Form {
  return {
    ...form,
    tidy: (value) => form.tidy(typeof value === 'string' ? value.replace(/ ?%$/, '') : value),
    faults(value) {
      const reason = form.faults(value).length === 0 && objection(new Exact(value as Figure));
      return reason ? [fault(reason)] : form.faults(value);
    },
  };
}

export const percent = percentForm(amount, (it) => it.gte(100) && 'Must be a percentage below 100.');
export const share = percentForm(amount, (it) => it.gt(100) && 'Must be a percentage of up to 100.');
export const growth = percentForm(figure, (it) => it.abs().gte(100) && 'Must be a percentage between -100 and 100.');

/** The percent of revenue that goes in fees and taxes. A figure such as 0.02784 is a fraction that was meant as 2.784. */
export const revenueSensitive: Form = {
  ...percentForm(
    percentage,
    (it) => it.gt(0) && it.lt('0.1') && `Looks like a fraction. As a percentage it is ${it.times(100).toFixed()}.`,
  ),
  label: 'Revenue-sensitive (%)',
  hint: '0 for none',
  wanted: 'a percentage such as 2.784, from 0.1 to below 100, or 0 for none',
};

export const classList = (name: string): Form => labelled(name, several(text, { commas: true }));

/** A mapping that is still being checked, and so may hold anything. */
export type Loose = Record<string, unknown>;

export function oneWay(value: Loose, ...ways: string[]): KeyFault[] {
  const listed = say`${joinWords(ways.slice(0, -1).map(the.key))} or ${the.key(ways.at(-1) ?? '')}`;
  return ways.filter((way) => way in value).length === 1 ? [] : [fault(say`Needs ${listed}, and exactly one of them.`)];
}

export function needs(value: Loose, key: string, other: string): KeyFault[] {
  return key in value && !(other in value) ? [fault(say`Goes with ${the.key(other)}.`, key)] : [];
}

export class Titled {
  @Optional(text, 'What the figures are, and where they come from.') title?: string;
}

export class ModelRequest {
  @Required(file(), 'The inputs, as YAML or JSON.') readonly file!: FileInput;
}

/** A YAML or JSON file with the fields of a class. `across` checks what no single field can. */
export async function readInputs<Inputs extends object>(
  given: GivenFile,
  type: InputClass<Inputs>,
  across?: (value: Loose) => KeyFault[],
): Promise<Inputs> {
  const { name, text: content } = await readSmallFile(given);
  const [document, form] = [readYaml(name, content, { thousands: true }), shape(type, across)];
  const value = form.tidy(document.value);
  const faults =
    document.faults.length > 0
      ? document.faults
      : form.faults(value).map(({ path, reason }) => document.faultAt(path, reason));
  if (faults.length > 0) throw refusal('bad-input', `${name} cannot be used:`, faults);
  return value as Inputs;
}
