import { DeletedTextRun, InsertedTextRun, type ParagraphChild, TextRun } from 'docx';
import { spans, type Style, type Text } from '../text';
import { IN_WORDS, plainText, type Voice } from '../wording';
import type { Paper } from './paper';

/** XML cannot hold these, and Word would refuse the file. */
export function writable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, ' ');
}

/** Text that is all in one style. */
interface Piece {
  text: string;
  readonly styles: readonly Style[];
}

/** Turns text into Word's runs, and numbers a document's tracked changes. */
export class Runs {
  private changes = 0;
  private readonly voice: Voice;

  constructor(private readonly paper: Paper) {
    this.voice = paper.voice ?? { ...IN_WORDS, currency: paper.currency, unit: paper.unit };
  }

  /** Undefined where the paper's changes are accepted. */
  nextChange(): { id: number; author: string; date: string } | undefined {
    const { author, trackedOn } = this.paper;
    if (trackedOn === undefined) return undefined;
    return { id: ++this.changes, author: writable(author), date: `${trackedOn}T12:00:00Z` };
  }

  /** A line feed breaks the line. */
  write(content: Text, styles: readonly Style[] = []): ParagraphChild[] {
    return this.pieces(content, styles).flatMap(({ text: whole, styles: own }) => {
      const tracked = own.findLast((style) => style === 'inserted' || style === 'deleted');
      const lines = writable(whole).split('\n');
      return lines.flatMap((text, at) => {
        const run = { text, bold: own.includes('strong') || undefined, break: at > 0 ? 1 : 0 };
        const change = tracked && this.nextChange();
        if (!change) return tracked === 'deleted' ? [] : new TextRun(run);
        return new (tracked === 'inserted' ? InsertedTextRun : DeletedTextRun)({ ...run, ...change });
      });
    });
  }

  /** Each run is costly to write, so neighbours in one style make one piece. */
  private pieces(content: Text, styles: readonly Style[], found: Piece[] = []): Piece[] {
    for (const span of spans(content)) {
      const last = found.at(-1);
      if (typeof span === 'object' && 'typed' in span) this.pieces(span.inWords, styles, found);
      else if (typeof span === 'object' && 'style' in span)
        this.pieces([span.style === 'small' && '\n', span.content], [...styles, span.style], found);
      else if (last?.styles === styles) last.text += plainText(span, this.voice);
      else found.push({ text: plainText(span, this.voice), styles });
    }
    return found;
  }
}
