import { type Per, PERS } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import type { ErrorCode } from '../../../events/values/error-code';
import { type Amount, flag, labelled, local, named, several, shownAs } from '../../../events/values/forms/inputs';
import { amount, bookId, classCode, day, id, label, oneOf, text } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import type { Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import { ForceField } from '../../platform/output';
import { FileSettings } from '../../tables/settings';

const folder = {
  ...local('the path of a folder', (value) => typeof value === 'string' && value !== ''),
  typing: { placeholder: 'folder' },
};

/** The first five fill in what the file doesn't say, or override what it does. */
export class DraftOptions extends FileSettings {
  @Optional(bookId, "The book. By default the ledger's only one, or the only one with the file's classes.")
  readonly book?: string;
  @Optional(
    labelled('Filing number', label),
    "The filing's id, or which advice of a compilation. By default, the file's.",
  )
  readonly filing?: string;
  @Optional(text, 'What the filing does.') readonly title?: string;
  @Optional(day, "When it was filed. By default, the file's.") readonly issued?: Day;
  @Optional(day, "When its rates start. By default, the file's.") readonly effective?: Day;
  @Optional(classCode, 'The class, where the file names none.') readonly class?: string;
  @Optional(id, 'The charge, where a table names none.') readonly charge?: string;
  @Optional(id, "The component that a table's one column of rates sets.") readonly component?: string;
  @Optional(
    labelled('Billed per', oneOf('a unit', PERS), { choiceNames: { '': 'As the file shows' } }),
    "What a table's rates are billed per, where it does not say.",
  )
  readonly per?: Per;
  @Optional(
    labelled('Percentages are fractions of one', flag),
    "A table's percentages are fractions of one: 0.05 is 5%.",
  )
  readonly fractions?: boolean;
  @Optional(shownAs('code', text), "The ISO code of the file's currency. By default the file's, or the book's.")
  readonly currency?: string;
  @Optional(
    labelled('Words to ignore', several(named('words'), { commas: true })),
    'Words that do not limit a price, and titles of rows and columns that are not to be read.',
  )
  readonly ignore?: readonly string[];
  @Optional(
    labelled('Usage of a typical month', amount),
    "For the bills that check the draft, in the book's unit. By default about 100 therms.",
  )
  readonly usage?: Amount;
  @Optional(folder, 'A folder to write a filing for each effective date into.') readonly out?: string;
  @ForceField readonly force?: boolean;
}

/** What the caller says in place of the file. */
export interface Given extends DraftOptions {
  readonly name: string;
  readonly ignore: readonly string[];
  /** The plain words of `ignore`. */
  readonly understood: readonly string[];
}

/** The refusal of the whole file. `field` is the input that would settle it. */
export const refuse = ({ name }: Given, code: ErrorCode, reason: Words, field?: string): Error =>
  fileFault(code, name, undefined, reason, field);
