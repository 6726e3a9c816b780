import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../platform/package-root';
import type { FilingText } from './filing-text';

const ROOT = join(PACKAGE_ROOT, 'tariffs');

export function shippedBooks(): string[] {
  return readdirSync(ROOT, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
}

/** The filings that ship with ratebook: a folder a book, a file a filing. */
export function shippedTexts(): FilingText[] {
  return shippedBooks().flatMap((book) =>
    readdirSync(join(ROOT, book))
      .filter((file) => file.endsWith('.yaml'))
      .sort()
      .map((file) => ({ name: `tariffs/${book}/${file}`, text: readFileSync(join(ROOT, book, file), 'utf8') })),
  );
}
