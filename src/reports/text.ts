import type { Options } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import { nounFor } from '../../events/values/text';
import { type Mention, type Said, type Term, the } from '../../events/values/wording';
import type { Citation } from '../../projections/documents/citation';
import type { Source } from '../../projections/timeline/source';

// The text of a report keeps its figures, dates and names as data, so that each renderer can write them in its own way.

export interface FigureSpan {
  /** Null is shown as a dash, and is an empty cell in a file. */
  readonly figure: Figure | null;
  readonly as?: 'money' | 'percent';
  readonly signed?: boolean;
  /** For a workbook: the formula that gives it, and how many of its decimals to show. See formula.ts. */
  readonly formula?: readonly (string | FigureSpan | readonly FigureSpan[])[];
  readonly decimals?: number;
}

/** The filing and sheet behind a figure. The page also uses its component and charge to find the document's page. */
export interface Cited extends Pick<Source, 'filing' | 'sheet'> {
  readonly source?: Pick<Citation, 'document' | 'page'> | null;
  readonly component?: string | null;
  readonly charge?: string | null;
  /** The figure, which the page marks in the document. A change has it as `after`. */
  readonly rate?: Figure | null;
  readonly after?: Figure | null;
}

/** A value that each renderer words for itself. */
export type Value =
  | Mention
  | Term
  | FigureSpan
  | { readonly name: 'class' | 'component' | 'kind' | 'per'; readonly value: string }
  | { readonly options: Options }
  | { readonly cited: Cited }
  | { readonly badge: string };

/** Inserted and deleted text is a tracked change in a Word file. */
export type Style = 'strong' | 'small' | 'inserted' | 'deleted';

export type LinkParams = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** A place that the page fills with a chart or a control. The other renderers pass over it. */
export interface Slot {
  readonly slot: string;
  readonly data?: unknown;
}

export type Span =
  | Value
  | Slot
  | { readonly style: Style; readonly content: Text }
  | { readonly view: string; readonly params: LinkParams; readonly content: Text }
  | { readonly typed: Text; readonly inWords: Text };

/** A number is a count. What is false or missing is left out. Whatever a string holds, it is written as text. */
export type Text = string | number | false | null | undefined | Span | readonly Text[];

/** A template that keeps its values apart from its words. */
export function text(words: TemplateStringsArray, ...values: Text[]): Text {
  const parts: Text[] = [];
  words.forEach((each, at) => parts.push(each, values[at]));
  return parts;
}

function isList(content: Text): content is readonly Text[] {
  return Array.isArray(content);
}

/** The strings, counts and spans of a text, with nothing that is empty. */
export function spans(content: Text, found: (string | number | Span)[] = []): (string | number | Span)[] {
  if (isList(content)) for (const each of content) spans(each, found);
  else if (content || content === 0) found.push(content);
  return found;
}

export const isEmpty = (content: Text): boolean => spans(content).length === 0;

/** The parts that have anything to say, with `between` between them. */
export function joined(parts: readonly Text[], between: Text = ', '): Text {
  return parts.filter((part) => !isEmpty(part)).map((part, at) => [at > 0 && between, part]);
}

type Given<T> = T | null | undefined;

export const figure = (value: Given<Figure>): FigureSpan => ({ figure: value ?? null });
export const money = (value: Given<Figure>): FigureSpan => ({ figure: value ?? null, as: 'money' });
export const percent = (value: Given<Figure>): FigureSpan => ({ figure: value ?? null, as: 'percent' });
/** A rise has a plus sign. */
export const signed = (span: FigureSpan): FigureSpan => ({ ...span, signed: true });

/** A quantity with no zeros after its last decimal. */
export function trimmed(value: Figure): FigureSpan {
  return figure(value.includes('.') ? value.replace(/\.?0+$/, '') : value);
}

/** `1 class`, or `1,200 classes`. */
export function counted(count: number, one: string, many?: string): Text {
  return text`${figure(String(count))} ${nounFor(count, one, many)}`;
}

export const day = (value: Given<Day>): Text => value && the.day(value);
export const month = (value: Given<string>): Text => value && the.month(value);
export const component = (id: Given<string>): Text => id && { name: 'component', value: id };
/** The id of a charge, an option, a rule or an account. */
export const id = (value: Given<string>): Text => value && the.id(value);
export const rateClass = (code: Given<string>): Text => code && { name: 'class', value: code };
export const kind = (value: Given<string>): Text => value && { name: 'kind', value };
/** What a rate is for: `therm` when typed, and “per therm” in words. */
export const per = (value: Given<string>): Text => value && { name: 'per', value };
export const options = (chosen: Given<Options>): Text =>
  chosen && Object.keys(chosen).length > 0 && { options: chosen };
export const cite = (cited: Cited): Text => ({ cited });
/** A certainty, a status, a severity or a verdict. */
export const badge = (word: Given<string>): Text => word && { badge: word };
/** A warning's, a finding's or a fault's message. */
export const message = (said: Said): Text => said.wording ?? said.message;

export const styled = (style: Style, content: Text): Text => !isEmpty(content) && { style, content };
export const strong = (content: Text): Text => styled('strong', content);
export const small = (content: Text): Text => styled('small', content);

/** In the page, a link to one of its views. Elsewhere it is only the content. */
export const link = (view: string, params: LinkParams, content: Text): Text => ({ view, params, content });
export const slot = (name: string, data?: unknown): Slot => ({ slot: name, data });

/** The terminal and tables for spreadsheets show `typed`. The page and Word files show `inWords`. */
export function either(typed: Text, inWords?: Text): Text {
  return { typed, inWords };
}

export function days(from: Day, to: Given<Day>): Text {
  return to ? [day(from), either(' to ', ' – '), day(to)] : [either('from ', 'From '), day(from)];
}
