import { DeletedTextRun, InsertedTextRun, type ParagraphChild, TextRun } from 'docx';
import { spans, type Style, type Text } from '../text';
import { IN_WORDS, plainText, type Voice } from '../wording';
import type { Paper } from './paper';

/** XML cannot hold these, and Word would refuse the file. */
export function writable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, ' ');
}

/** Turns text into Word's runs, and numbers a document's tracked changes. */
export class Runs {
  private changes = 0;
  private readonly voice: Voice;

  constructor(private readonly paper: Paper) {
    this.voice = paper.voice ?? { ...IN_WORDS, currency: paper.currency, unit: paper.unit };
  }

  nextChange(): { id: number; author: string; date: string } {
    const { author, day = '2000-01-01' } = this.paper;
    return { id: ++this.changes, author: writable(author), date: `${day}T12:00:00Z` };
  }

  /** A line feed breaks the line. */
  write(content: Text, styles: readonly Style[] = []): ParagraphChild[] {
    return spans(content).flatMap((span) => {
      if (typeof span === 'object' && 'typed' in span) return this.write(span.inWords, styles);
      if (typeof span === 'object' && 'style' in span)
        return this.write([span.style === 'small' && '\n', span.content], [...styles, span.style]);
      const tracked = styles.findLast((style) => style === 'inserted' || style === 'deleted');
      const lines = writable(plainText(span, this.voice)).split('\n');
      return lines.map((text, at) => {
        const run = { text, bold: styles.includes('strong') || undefined, break: at > 0 ? 1 : 0 };
        if (tracked === undefined) return new TextRun(run);
        return new (tracked === 'inserted' ? InsertedTextRun : DeletedTextRun)({ ...run, ...this.nextChange() });
      });
    });
  }
}
