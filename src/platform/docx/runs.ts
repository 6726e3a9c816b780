import { DeletedTextRun, InsertedTextRun, type ParagraphChild, TextRun } from 'docx';
import type { Paper, Span, Text } from './paper';

/** XML cannot hold these, and Word would refuse the file. */
export function writable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, ' ');
}

/** Turns text into runs, and numbers a document's tracked changes. */
export class Runs {
  private changes = 0;

  constructor(private readonly paper: Paper) {}

  nextChange(): { id: number; author: string; date: string } {
    const { author, day = '2000-01-01' } = this.paper;
    return { id: ++this.changes, author: writable(author), date: `${day}T12:00:00Z` };
  }

  /** `all` holds for each span that doesn't say otherwise. */
  of(given: Text, all: Omit<Span, 'text'> = {}): ParagraphChild[] {
    return [given].flat().flatMap((each) => {
      const { text, bold = all.bold, tracked = all.tracked }: Span = typeof each === 'string' ? { text: each } : each;
      if (text === '') return [];
      const lines = writable(text).split('\n');
      return lines.map((line, at) => {
        const run = { text: line, bold, break: at > 0 ? 1 : 0 };
        if (tracked === undefined) return new TextRun(run);
        return new (tracked === 'inserted' ? InsertedTextRun : DeletedTextRun)({ ...run, ...this.nextChange() });
      });
    });
  }
}
