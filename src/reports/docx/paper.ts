import type { Measures } from '../../../projections/catalog/measures';
import type { Blocks } from '../report';
import type { Text } from '../text';
import type { Voice } from '../wording';

/** What stands at the left and at the right of one line. */
export type MarginLine = readonly [left: Text, right?: Text];

/** A report's blocks that start on a new page. Each of their pages has the header and the footer. */
export interface Pages {
  readonly header?: readonly MarginLine[];
  readonly footer?: readonly MarginLine[];
  readonly blocks: Blocks;
}

/** A report for people to print or to send, on numbered US Letter pages. */
export interface Paper extends Partial<Measures> {
  /** For the file's properties. A title that is seen is a headline. */
  readonly title: string;
  readonly author: string;
  /** The day that its tracked changes bear. Without one, they are all accepted. */
  readonly trackedOn?: string;
  /** By default, that of the page. */
  readonly voice?: Voice;
  readonly parts: readonly Pages[];
}

export const DOCX_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
