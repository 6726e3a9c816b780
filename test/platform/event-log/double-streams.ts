export interface DoubleEvent {
  id: string;
  revision: number;
  type: string;
  contentType: string;
  /** The bytes as the server holds them, as text. */
  data: string;
  metadata: string;
}

export type Proposed = Omit<DoubleEvent, 'revision'>;
export type Expected = number | 'any';

/** What a soft delete sets `$tb` to: the largest 64-bit integer. */
const DELETED = '9223372036854775807';

/** The server's rules for streams, with no gRPC. */
export class DoubleStreams {
  readonly all = new Map<string, DoubleEvent[]>();
  readonly tombstones = new Set<string>();
  readonly listeners = new Set<() => void>();

  /** The live array: change it to tamper. */
  stored(stream: string): DoubleEvent[] {
    if (!this.all.has(stream)) this.all.set(stream, []);
    return this.all.get(stream)!;
  }

  head(stream: string): number {
    return this.all.get(stream)?.at(-1)?.revision ?? -1;
  }

  /** Undefined for a stream that is not found. */
  visible(stream: string): DoubleEvent[] | undefined {
    if (this.head(stream) < 0 || this.isSoftDeleted(stream)) return undefined;
    const { $tb = 0, $maxCount = Infinity } = this.metadata(stream);
    const from = Math.max($tb, this.head(stream) + 1 - $maxCount);
    return this.stored(stream).filter(({ revision }) => revision >= from);
  }

  setMetadata(stream: string, metadata: object | string): void {
    const data = typeof metadata === 'string' ? metadata : JSON.stringify(metadata);
    const event = { id: crypto.randomUUID(), type: '$metadata', contentType: 'application/json', data, metadata: '' };
    this.append(`$$${stream}`, 'any', [event]);
  }

  softDelete(stream: string): void {
    this.setMetadata(stream, `{"$tb":${DELETED}}`);
  }

  /** The last event's revision, or undefined for a wrong expected revision. -1 expects no stream. */
  append(stream: string, expected: Expected, events: Proposed[]): number | undefined {
    const head = this.head(stream);
    if (this.isSoftDeleted(stream) && (expected === -1 || expected === head)) {
      this.setMetadata(stream, { $tb: head + 1 });
    } else if (expected !== 'any' && expected !== head) {
      // Only ids are compared, never payloads.
      const ids = new Map(this.stored(stream).map(({ revision, id }) => [revision, id]));
      return events.every(({ id }, index) => ids.get(expected + 1 + index) === id)
        ? expected + events.length
        : undefined;
    }
    events.forEach((event, index) => this.stored(stream).push({ ...event, revision: head + 1 + index }));
    for (const listener of this.listeners) listener();
    return head + events.length;
  }

  private metadata(stream: string): { $tb?: number; $maxCount?: number } {
    return JSON.parse(this.all.get(`$$${stream}`)?.at(-1)?.data ?? '{}');
  }

  private isSoftDeleted(stream: string): boolean {
    return this.metadata(stream).$tb === Number(DELETED);
  }
}
