import { type Acceptance, AcceptedField } from '../filings/mistakes';
import type { Day } from '../values/calendar';
import { listOf } from '../values/forms/collections';
import { count, day, digest, label, oneOf, scalar, text } from '../values/forms/scalars';
import { Optional, Required } from '../values/forms/shape';

export const MAX_DOCUMENT_BYTES = 32 * 1024 * 1024;
export const MAX_DOCUMENT_PAGES = 1000;

const words = scalar({
  wanted: 'figures with spaces between them',
  accepts: (value) => typeof value === 'string',
  schema: { type: 'string' },
});

/** Names a filing's source document. The document's bytes are in a stream of their own, which a replay never reads. */
export class Attachment {
  @Required(label, 'The filing whose source it is.') filing!: string;
  @Required(day, 'When that filing was issued.') issued!: Day;
  @Required(digest, 'The SHA-256 of its bytes.') document!: string;
  @Required(text, "The file's name.") name!: string;
  @Required(oneOf('a type of document', ['pdf', 'text']), 'What its content is.') type!: 'pdf' | 'text';
  @Required(count(1, MAX_DOCUMENT_BYTES), 'Its size.') bytes!: number;
  @Required(
    listOf(words, { least: 1, most: MAX_DOCUMENT_PAGES }),
    'The figures and sheet numbers on each page, so that a correction is looked up without the bytes.',
  )
  index!: readonly string[];
  @Optional(words, 'Where the document has too many figures for the index, the only ones that were looked for.')
  only?: string;
  @Optional(count(1, MAX_DOCUMENT_PAGES), 'How many pages have no text, as when they are scanned.')
  pagesWithoutText?: number;
  @AcceptedField accepted?: readonly Acceptance[];
}
