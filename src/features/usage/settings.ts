import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { type Form, isRecord } from '../../../events/values/forms/form';
import { flag, pairs, several, shownAs } from '../../../events/values/forms/inputs';
import { isoDay, oneOf } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import type { UnitField } from '../../../events/values/units';
import { FileSettings, IgnoreSetting } from '../../tables/settings';
import { UNIT_FIELDS } from './columns';

const DATE_KINDS = ['read', 'service'] as const;
type DateKind = (typeof DATE_KINDS)[number];

/**
 * NAME=VALUE pairs, which commas may part. A piece with no `=` belongs to the `free` side, whose text may hold commas.
 */
function pairsWithText(each: string, placeholder: string, free: 'name' | 'value'): Form {
  const form = pairs(each, { commas: false });
  const between = free === 'value' ? /,(?=[^,=]*=)/ : /(?<==[^,=]{0,200}),/;
  const split = (typed: unknown): unknown => (typeof typed === 'string' ? typed.split(between) : typed);
  return shownAs(placeholder, { ...form, tidy: (it) => form.tidy(isRecord(it) ? it : [it].flat().flatMap(split)) });
}

export class ClassMapSetting {
  @Optional(pairsWithText('classMap', 'label=class', 'name'), "The class that one of the file's labels stands for.")
  readonly classMap?: Readonly<Record<string, string>>;
}

/** How the columns of a usage file are read. */
export class ColumnsSetting extends IgnoreSetting {
  @Optional(pairsWithText('column', 'field=title', 'value'), 'The column to read as a field, such as billed, or none.')
  readonly columns?: Readonly<Record<string, string>>;
  @Optional(oneOf('a kind', DATE_KINDS), "Whether a row's first date is the earlier read or a day of service.")
  readonly dates?: DateKind;
  @Optional(oneOf('a unit', UNIT_FIELDS), 'Of a usage column that names none.') readonly unit?: UnitField;
}

/** What a usage file may leave unsaid. */
export class UsageFileSettings extends merged(FileSettings, ColumnsSetting) {
  @Optional(isoDay, 'The opening read of every row, in a file with no dates.') readonly from?: Day;
  @Optional(isoDay, 'The closing read of every row, in a file with no dates.') readonly to?: Day;
  @Optional(several(isoDay, { commas: true }), 'Add daily readings up between these reads. By default, by month.')
  readonly reads?: readonly Day[];
  @Optional(flag, "The usage is each period's own, though it rises like a running total.")
  readonly notCumulative?: boolean;
}

export type UsageSettings = UsageFileSettings & { readonly thermFactor?: Figure };
