import type { Options } from '../../../../events/filings/change';
import { wordOptions } from '../../../reports/wording';

export function showOptions(options: Options | null): string {
  return wordOptions(options, true);
}
