import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { several } from '../../../events/values/forms/inputs';
import { isoDay, oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { FileSettings } from '../../platform/tables/settings';
import { type Unit, UNITS } from './columns';

export const DATE_KINDS = ['read', 'service'] as const;
export type DateKind = (typeof DATE_KINDS)[number];

/** What a usage file may leave unsaid. */
export class UsageFileSettings extends FileSettings {
  @Optional(isoDay, 'The opening read of every row, in a file with no dates.') readonly from?: Day;
  @Optional(isoDay, 'The closing read of every row, in a file with no dates.') readonly to?: Day;
  @Optional(oneOf('a kind', DATE_KINDS), "Whether a row's first date is the earlier read or a day of service.")
  readonly dates?: DateKind;
  @Optional(oneOf('a unit', UNITS), 'Of a usage column that names none.') readonly unit?: Unit;
  @Optional(several(isoDay, { commas: true }), 'Add daily readings up between these reads. By default, by month.')
  readonly reads?: readonly Day[];
}

export type UsageSettings = UsageFileSettings & { readonly thermFactor?: Figure };
