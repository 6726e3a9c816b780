import { dirname, isAbsolute, join } from 'node:path';
import { badField, refusal } from '../../../../events/values/error';
import { Exact, type Figure } from '../../../../events/values/figure';
import { describePath, fault, type Form } from '../../../../events/values/forms/form';
import { amount, figure, text } from '../../../../events/values/forms/scalars';
import { Optional, Required } from '../../../../events/values/forms/shape';
import { mention, say } from '../../../../events/values/wording';
import { file, type FileInput, GivenFile } from '../../../platform/given-file';
import { readSmallFile, readYaml } from '../../filings';

const withoutSign = (form: Form): Form => ({
  ...form,
  tidy: (value) => form.tidy(typeof value === 'string' ? value.replace(/ ?%$/, '') : value),
});

function bounded(form: Form, fits: (value: Exact) => boolean, reason: string): Form {
  return {
    ...withoutSign(form),
    faults: (value) =>
      form.faults(value).length > 0 || fits(new Exact(value as Figure)) ? form.faults(value) : [fault(reason)],
  };
}

/** `2.73` or `2.73%`. */
export const percent = bounded(amount, (value) => value.lt(100), 'Must be a percentage below 100.');
export const share = bounded(amount, (value) => value.lte(100), 'Must be a percentage of up to 100.');
export const growth = bounded(figure, (value) => value.abs().lt(100), 'Must be a percentage between -100 and 100.');

export function fraction(percentage: Figure): Exact {
  return new Exact(percentage).div(100);
}

/** State tax is deducted before federal tax is figured. */
export function combinedTax(inputs: { 'state-tax': Figure; 'federal-tax': Figure }): Exact {
  const state = fraction(inputs['state-tax']);
  return state.plus(fraction(inputs['federal-tax']).times(state.neg().plus(1)));
}

export class Titled {
  @Optional(text, 'What the figures are, and where they come from.') title?: string;
}

export class ModelRequest {
  @Required(file(), 'The inputs, as YAML or JSON.') readonly file!: FileInput;
}

/** A model's YAML or JSON file, checked against its form. The caller says which type the form stands for. */
export async function readInputs(given: GivenFile, form: Form): Promise<unknown> {
  const { name, text: content } = await readSmallFile(given);
  const document = readYaml(name, content, { thousands: true });
  const value = form.tidy(document.value);
  const faults =
    document.faults.length > 0
      ? document.faults
      : form.faults(value).map(({ path, reason }) => {
          const field = path.length > 0 && { field: describePath(path) };
          return { file: name, line: document.lineOf(path), ...field, reason };
        });
  if (faults.length > 0) throw refusal('bad-input', `${name} cannot be used:`, faults);
  return value;
}

/** Only an input that was itself read from a path may name another file. So nothing that is sent to a server can. */
export function fileNamedIn({ source }: GivenFile, key: string, named: string | undefined): GivenFile {
  if (named === undefined || typeof source !== 'string') {
    const why =
      named === undefined
        ? `The input names no ${key}`
        : `The input is no file on disk, so the file that it names as ${key} is not opened`;
    throw badField(key, say`${why}. Give the file as ${mention(key)}.`);
  }
  const path = isAbsolute(named) ? named : join(dirname(source), named);
  return new GivenFile(path, path);
}
