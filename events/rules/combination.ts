import { mapOf, setOf } from '../values/forms/collections';
import { classCode, id } from '../values/forms/scalars';
import { Optional, Required } from '../values/forms/shape';

export class CombinationRule {
  @Required(setOf(classCode), 'The classes that may bill the rest of the usage.') second!: readonly string[];
  @Optional(mapOf(id, id), 'Option values that the first service must take.')
  options?: Readonly<Record<string, string>>;
  @Required(setOf(id), 'Charges that are billed once, where both services have them.') once!: readonly string[];
}
