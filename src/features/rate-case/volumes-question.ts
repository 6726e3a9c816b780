import type { Options } from '../../../events/filings/change';
import { labelled, named, several } from '../../../events/values/forms/inputs';
import { merged, Optional, Required } from '../../../events/values/forms/shape';
import { OptionsField, WithoutField } from '../../../events/values/forms/shared-fields';
import { Tariff } from '../../../projections/tariff';
import { file, type FileInput } from '../../platform/given-file';
import { BooksService } from '../../platform/ledger/books.service';
import type { Checked } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { DecimalSetting } from '../../tables/settings';
import { type DeterminantsFile, readDeterminants } from './determinants';

export const DETERMINANTS = [file('determinants'), 'A table of class, block, therms a year and customers.'] as const;

/** The same, for the year in which new rates will apply. */
export const FORECAST = [
  labelled('Forecast', DETERMINANTS[0], { hint: 'CSV or Excel: class, block, usage a year and customers' }),
  DETERMINANTS[1],
] as const;

/** A year's billing determinants, and which of their classes and charges count. */
export class GivenVolumes extends DecimalSetting {
  @Required(...DETERMINANTS) readonly determinants!: FileInput;
  @Optional(
    labelled('Classes', several(named('class'), { commas: true }), { hint: 'By default, all' }),
    "Only these of the file's classes.",
  )
  readonly classes?: readonly string[];
  @OptionsField readonly options?: Options;
  @WithoutField readonly without?: readonly string[];
}

export class VolumesQuestion extends merged(Question, GivenVolumes) {}

/** Reads the determinants, whose first class picks the book if the question names none. */
export async function openVolumes(
  question: Checked<VolumesQuestion>,
  books: BooksService,
): Promise<[Tariff, DeterminantsFile]> {
  const read = await readDeterminants(question.determinants, question.decimal);
  return [await books.tariff(question, read.rows[0]?.text('class')), read];
}
