import { dirname, isAbsolute, join } from 'node:path';
import type { Day } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { MAX_DECIMALS } from '../../../../events/values/figure';
import { labelled, several } from '../../../../events/values/forms/inputs';
import { bookId, count, day, id, label, text } from '../../../../events/values/forms/scalars';
import { merged, Optional, Required } from '../../../../events/values/forms/shape';
import { WithoutField } from '../../../../events/values/forms/shared-fields';
import { mention, say } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { type FileInput, GivenFile } from '../../../platform/given-file';
import type { BooksService } from '../../../platform/ledger/books.service';
import type { Checked } from '../../../platform/operations/operation';
import { DecimalSetting } from '../../../tables/settings';
import type { DeterminantsFile } from '../determinants';
import { ModelRequest } from '../inputs';
import { FORECAST, openVolumes } from '../volumes-question';
import { checkIsNew } from './write';

/** The keys of every input from which a filing is built. */
export class FilingInputs {
  @Optional(text, "The filing's title.") title?: string;
  @Optional(bookId, "Which of the ledger's books.") book?: string;
  @Required(labelled('Filing number', label), "The new filing's id.") filing!: string;
  @Required(day, 'When it is filed.') issued!: Day;
  @Required(day, "The new rates' first day.") effective!: Day;
  @Optional(text, "The forecast's file, beside this one.") determinants?: string;
  @Optional(labelled('Leave out', several(id, { commas: true })), 'Charges that are neither weighed nor billed.', [])
  without!: readonly string[];
  @Optional(count(0, MAX_DECIMALS), 'The decimals of a rate on usage. By default, 5.', 5) decimals!: number;
}

export class FilingRequest extends merged(ModelRequest, DecimalSetting) {
  @Optional(FORECAST[0], 'The forecast, in place of the file that the input names.') readonly determinants?: FileInput;
  @WithoutField readonly without?: readonly string[];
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

/** The book and the forecast that a request and its input name between them, and the input with the request's `without`. */
export async function openForFiling<Inputs extends FilingInputs>(
  request: Checked<FilingRequest> & { readonly book?: string },
  inputs: Inputs,
  books: BooksService,
): Promise<[Tariff, DeterminantsFile, Inputs]> {
  const { book = inputs.book, without = [] } = request;
  if (inputs.book !== undefined && book !== inputs.book)
    throw badField('book', `The input is for ${inputs.book}, not ${book ?? ''}.`);
  const { determinants = fileNamedIn(request.file, 'determinants', inputs.determinants) } = request;
  const [tariff, forecast] = await openVolumes({ ...request, book, determinants }, books);
  checkIsNew(tariff, inputs.filing);
  return [tariff, forecast, { ...inputs, without: [...inputs.without, ...without] }];
}
