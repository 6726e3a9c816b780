import type { Precedent } from '../precedent';
import type { Given, ParsedFile, Feedback } from '../price';

/** What each pass of the assembly may consult. It adds its problems and notes here. */
export interface Assembly extends Feedback {
  readonly parsed: ParsedFile;
  readonly kind: ParsedFile['kind'];
  readonly precedent: Precedent;
  readonly given: Given;
}
