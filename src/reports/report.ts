import type { BookPosition } from '../../projections/answer';
import type { Measures } from '../../projections/catalog/measures';
import type { Assurance, Warning } from '../../projections/timeline/evidence';
import type { Table } from './table';
import { isEmpty, message, type Slot, type Text, text } from './text';

export type Fact = readonly [label: Text, value: Text, note?: Text];

export interface Section {
  readonly type: 'section';
  readonly title: Text;
  readonly note?: Text;
  readonly blocks: readonly Block[];
}

export type Block = { readonly only?: 'terminal' | 'page' } & (
  | { readonly type: 'headline'; readonly title: Text; readonly about?: Text; readonly standing?: string }
  | { readonly type: 'facts'; readonly facts: readonly Fact[] }
  | { readonly type: 'table'; readonly table: Table }
  | { readonly type: 'cautions' | 'notes'; readonly warnings: readonly Warning[] }
  | { readonly type: 'paragraph' | 'smallPrint' | 'aside'; readonly content: Text }
  | { readonly type: 'lines' | 'bullets'; readonly items: readonly Text[] }
  | ({ readonly type: 'slot' } & Slot)
  | Section
);

/** What is false or missing is left out. */
export type Blocks = Block | false | null | undefined | '' | readonly Blocks[];

/** How an answer looks, for every renderer. It is in dollars and therms unless it says otherwise. */
export interface Report extends Partial<Measures> {
  readonly blocks: readonly Block[];
  /** Whether the answer found something, which gives a command the exit status 1. */
  readonly hasFindings?: boolean;
}

export function flatten(blocks: Blocks): Block[] {
  return Array.isArray(blocks) ? (blocks as Blocks[]).flatMap(flatten) : blocks ? [blocks as Block] : [];
}

/** Each block, and after a section the blocks within it. */
export function everyBlock(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => [block, ...(block.type === 'section' ? everyBlock(block.blocks) : [])]);
}

/** The warnings that must be read before any figure, the gravest first. */
const CAUTIONS = ['stale', 'proposed', 'interim', 'reported', 'partial'];

export function cautions(warnings: readonly Warning[]): Blocks {
  const leading = CAUTIONS.flatMap((code) => warnings.filter((warning) => warning.code === code));
  return leading.length > 0 && { type: 'cautions', warnings: leading };
}

/** The warnings that `cautions` leaves. */
export function notes(warnings: readonly Warning[]): Blocks {
  const rest = warnings.filter(({ code }) => !CAUTIONS.includes(code));
  return rest.length > 0 && { type: 'notes', warnings: rest };
}

/** A proposal or an interim rate is on a sheet too, but must never pass for a final one. */
export function standing({ certainty, warnings }: { certainty: string; warnings: readonly Warning[] }): string {
  const doubt = ['proposed', 'interim'].find((each) => warnings.some(({ code }) => code === each));
  return certainty === 'filed' ? (doubt ?? certainty) : certainty;
}

/** Says which question is answered. Given the answer's assurance, it adds the certainty and the cautions. */
export function headline(title: Text, about?: Text, assurance?: Assurance): Blocks {
  return [
    { type: 'headline', title, about, standing: assurance && standing(assurance) },
    assurance && cautions(assurance.warnings),
  ];
}

export function facts(...all: readonly (Fact | false | null | undefined)[]): Block {
  return { type: 'facts', facts: all.filter((fact): fact is Fact => Boolean(fact)) };
}

/** A heading that is plain text serves as the label too. */
export function table<Row>(declared: Table<Row> | (Omit<Table<Row>, 'label'> & { readonly heading: string })): Block {
  return { type: 'table', table: 'label' in declared ? declared : { ...declared, label: declared.heading } };
}

/** A card in the page, and a heading over its blocks elsewhere. */
export function section(title: Text, blocks: Blocks, note?: Text): Block {
  return { type: 'section', title, note, blocks: flatten(blocks) };
}

export const paragraph = (content: Text): Blocks => !isEmpty(content) && { type: 'paragraph', content };
export const smallPrint = (content: Text): Blocks => !isEmpty(content) && { type: 'smallPrint', content };
/** What is said beside the answer. A command writes it to standard error, even with JSON or a table on its output. */
export const aside = (content: Text): Blocks => !isEmpty(content) && { type: 'aside', content };

function list(type: 'lines' | 'bullets', all: readonly Text[]): Blocks {
  const items = all.filter((item) => !isEmpty(item));
  return items.length > 0 && { type, items };
}

export const lines = (items: readonly Text[]): Blocks => list('lines', items);
export const bullets = (items: readonly Text[]): Blocks => list('bullets', items);

/** A place among the blocks that the page fills with a chart or a control. */
export const slotBlock = (slot: string, data?: unknown): Block => ({ type: 'slot', slot, data });

export function only(medium: 'terminal' | 'page', blocks: Blocks): Block[] {
  return flatten(blocks).map((block) => ({ ...block, only: medium }));
}

/** A write's warnings go to standard error, where a long preview cannot push them off the screen. */
export function writeWarnings(warnings: readonly Warning[]): Blocks {
  return only(
    'terminal',
    warnings.map((warning) => aside(text`warning (${warning.code}): ${message(warning)}`)),
  );
}

const positionInWords = ({ book, position }: BookPosition): string => `${book} at position ${position}`;

export function receiptInWords(receipt: BookPosition & { readonly head: string }): string {
  return `${positionInWords(receipt)}, head ${receipt.head}`;
}

/**
 * An answer's report. The answer's cautions come first and its notes last, unless the blocks place them. The terminal
 * ends with the book and position, which the page has in its frame.
 */
export function report(answer: Partial<BookPosition & Measures & Assurance>, blocks: Blocks): Report {
  const { book, position, currency, unit, warnings = [] } = answer;
  const given = flatten(blocks);
  const places = (type: Block['type']): boolean => everyBlock(given).some((block) => block.type === type);
  const all = [
    !places('cautions') && cautions(warnings),
    given,
    !places('notes') && notes(warnings),
    book !== undefined && position !== undefined && only('terminal', paragraph(positionInWords({ book, position }))),
  ];
  return { currency, unit, blocks: flatten(all) };
}
