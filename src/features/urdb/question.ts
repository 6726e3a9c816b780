import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { type Amount, named } from '../../../events/values/forms/inputs';
import { count, day } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { OptionsField } from '../../../events/values/forms/shared-fields';
import { AllowStaleField, BookQuestion } from '../../platform/operations/question';
import { ThermFactorField } from '../../pricing/metered';

export class UrdbQuestion extends BookQuestion {
  @Optional(named('code'), "For urdb: the class. By default, the book's only one.") readonly class?: string;
  @Optional(count(1900, 2998), 'For urdb: the calendar year.') readonly year?: number;
  @Optional(day, "For urdb: the first of twelve months. By default, that of the class's latest rates.")
  readonly from?: Day;
  @OptionsField readonly options?: Options;
  @ThermFactorField readonly thermFactor?: Amount;
  @AllowStaleField readonly allowStale?: boolean;
}
