/** A tracked change, which a word processor shows as one and lets its reader accept or reject. */
export type Tracked = 'inserted' | 'deleted';

export interface Span {
  readonly text: string;
  readonly bold?: boolean;
  readonly tracked?: Tracked;
}

/** It is always written as text, whatever is in it. A line feed breaks the line. */
export type Text = string | readonly (string | Span)[];

export interface PaperColumn {
  readonly title: Text;
  /** Figures go on the right. */
  readonly right?: boolean;
  /** Its share of the page's width, against the other columns'. By default, 1. */
  readonly width?: number;
}

export interface PaperRow {
  readonly cells: readonly Text[];
  readonly bold?: boolean;
  /** The whole row, with its text. */
  readonly tracked?: Tracked;
}

export type Block =
  | { readonly title: Text }
  | { readonly heading: Text }
  | { readonly paragraph: Text }
  /** In small print. */
  | { readonly note: Text }
  | { readonly bullets: readonly Text[] }
  | { readonly columns: readonly PaperColumn[]; readonly rows: readonly PaperRow[] };

/** What stands at the left and at the right of one line. */
export type MarginLine = readonly [left: Text, right?: Text];

/** It starts on a new page, and each of its pages has its header and footer. */
export interface Section {
  readonly header?: readonly MarginLine[];
  readonly footer?: readonly MarginLine[];
  readonly landscape?: boolean;
  readonly blocks: readonly Block[];
}

/** A document for people, on US Letter pages. */
export interface Paper {
  /** For the file's properties. A title that is seen is a block. */
  readonly title: string;
  readonly author: string;
  /** The day that tracked changes bear. */
  readonly day?: string;
  /** Adds "Page 1 of 2" to each footer. */
  readonly numbered?: boolean;
  readonly sections: readonly Section[];
}

export const DOCX_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
