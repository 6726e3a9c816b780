import { ByteWriter } from './byte-writer';
import type { Column, Encoder } from './encoder';

const QUOTE = 34;
const BACKSLASH = 92;
const NULL = Buffer.from('null');
const ROW_END = Buffer.from('}\n');

/** An object a line. Every value is a string, figures too, or `null` for an empty cell. */
export class JsonlEncoder extends ByteWriter implements Encoder {
  private readonly keys: readonly Buffer[];
  private column = 0;

  constructor(columns: readonly Column[]) {
    super();
    this.keys = columns.map(({ title }, at) => Buffer.from(`${at === 0 ? '{' : ','}${JSON.stringify(title)}:`));
  }

  text(text: string): void {
    this.putKey();
    if (text === '') this.putBytes(NULL, 0, NULL.length);
    else this.putText(JSON.stringify(text));
  }

  bytes(source: Buffer, start: number, end: number): void {
    let isPlain = start < end;
    for (let at = start; at < end && isPlain; at++) {
      const byte = source[at] as number;
      isPlain = byte >= 32 && byte !== QUOTE && byte !== BACKSLASH;
    }
    if (!isPlain) {
      this.text(source.toString('utf8', start, end));
      return;
    }
    this.putKey();
    this.out[this.length++] = QUOTE;
    this.putBytes(source, start, end);
    this.out[this.length++] = QUOTE;
  }

  scaled(digits: number, decimals: number): void {
    this.putKey();
    this.out[this.length++] = QUOTE;
    this.putScaled(digits, decimals);
    this.out[this.length++] = QUOTE;
  }

  endRow(): void {
    this.putBytes(ROW_END, 0, ROW_END.length);
    this.column = 0;
  }

  private putKey(): void {
    const key = this.keys[this.column++] as Buffer;
    this.putBytes(key, 0, key.length);
  }
}
