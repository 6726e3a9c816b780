import { existsSync, readdirSync, readFileSync } from 'node:fs';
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

/** The newest billing determinants that ship with a book, if any do. */
export function shippedForecast(book: string): FilingText | undefined {
  const folder = join(ROOT, book, 'determinants');
  const file = shippedBooks().includes(book) && existsSync(folder) ? readdirSync(folder).sort().at(-1) : undefined;
  return file === undefined ? undefined : { name: file, text: readFileSync(join(folder, file), 'utf8') };
}
