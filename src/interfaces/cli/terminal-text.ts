import { Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';

/** Control characters but for tabs and line ends, and the marks that reverse the direction of text. */
const STEERING = /[^\t\n -~\xa0-\u2029\u202f-\u2065\u206a-\uffff](?<!\r(?=\n))/g;

/** Text from a file or a name must not steer the terminal. The escapes are JSON's, so JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(STEERING, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** For a table or a file that is written to a terminal. */
export function escapingStream(terminal: NodeJS.WritableStream): NodeJS.WritableStream {
  const decoder = new StringDecoder('utf8');
  return new Writable({
    write(bytes: Buffer, _, done) {
      terminal.write(escapeControls(decoder.write(bytes)), done);
    },
  });
}

/** A line end in a name would pass for a line of our own. */
export function escapeLineEnds(text: string, names: readonly string[]): string {
  const broken = names.filter((name) => name.includes('\n') && name.trim() !== '');
  return broken.reduce((shown, name) => shown.replaceAll(name, () => name.replaceAll('\n', '\\u000a')), text);
}
