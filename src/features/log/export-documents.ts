import { hash } from 'node:crypto';
import type { Attachment } from '../../../events/documents/attachment';
import { splitIntoParts } from '../documents';
import { parseLine } from './export-format';

// After an export's events come the bytes of each document that they attach, in parts.

export function documentLines({ document }: Attachment, bytes: Buffer): string {
  return splitIntoParts(bytes)
    .map((base64) => `{"document":"${document}","base64":"${base64}"}\n`)
    .join('');
}

/** Puts an export's documents together again, and holds only one at a time. */
export class DocumentReader {
  private readonly awaited: Map<string, Attachment>;
  private current: { attachment: Attachment; parts: Buffer[]; size: number } | undefined;
  private fault: string | undefined;

  constructor(attachments: readonly Attachment[]) {
    this.awaited = new Map(attachments.map((attachment) => [attachment.document, attachment]));
  }

  get wantsMore(): boolean {
    return this.awaited.size > 0;
  }

  /** Gives the document that the line completes. After a fault, it takes no more. */
  read(line: string): { attachment: Attachment; bytes: Buffer } | undefined {
    if (this.fault !== undefined) return undefined;
    const { document, base64 } = parseLine(line) ?? {};
    const attachment = this.current?.attachment ?? this.awaited.get(String(document));
    if (!attachment || attachment.document !== document || typeof base64 !== 'string') {
      this.fault = 'has a line that is cut short, or is no part of it';
      return undefined;
    }
    const current = (this.current ??= { attachment, parts: [], size: 0 });
    const part = Buffer.from(base64, 'base64');
    current.parts.push(part);
    current.size += part.length;
    if (current.size < attachment.bytes) return undefined;
    const bytes = Buffer.concat(current.parts);
    if (bytes.length !== attachment.bytes || hash('sha256', bytes) !== document) {
      this.fault = 'does not match its hash';
      return undefined;
    }
    this.awaited.delete(attachment.document);
    this.current = undefined;
    return { attachment, bytes };
  }

  /** What is wrong, once every line is read. */
  finish(): string[] {
    const [first] = this.current ? [this.current.attachment] : this.awaited.values();
    const why = this.fault ?? 'is missing: the export is cut short';
    return first ? [`The document ${first.name} (${first.document}) ${why}.`] : [];
  }
}
