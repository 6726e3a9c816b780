import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../package-root';
import type { FilingText } from './filing-text';

/** The filings that ship with ratebook: a folder a book, a file a filing. */
export function shippedTexts(): FilingText[] {
  const root = join(PACKAGE_ROOT, 'tariffs');
  return readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name: book }) =>
      readdirSync(join(root, book))
        .filter((file) => file.endsWith('.yaml'))
        .sort()
        .map((file) => ({ name: `tariffs/${book}/${file}`, text: readFileSync(join(root, book, file), 'utf8') })),
    );
}
