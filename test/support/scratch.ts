import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'ratebook-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** A path that nothing has yet, in a folder of its own that goes when the test file is done. */
export function scratchPath(name: string): string {
  return join(mkdtempSync(join(folder, 'case-')), name);
}

export function scratchFile(name: string, content: string | Uint8Array): string {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}
