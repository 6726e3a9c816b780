import type { Precedent } from '../precedent';
import type { Given, Reading, Remarks } from '../price';

/** What each step of the assembly may consult. It adds its problems and notes here. */
export interface Assembly extends Remarks {
  readonly reading: Reading;
  readonly kind: Reading['kind'];
  readonly precedent: Precedent;
  readonly given: Given;
}
