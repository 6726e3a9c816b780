import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** This file is in `src/platform/` in the checkout and in `dist/src/platform/` once built. */
export const PACKAGE_ROOT = join(__dirname, existsSync(join(__dirname, '../../package.json')) ? '../..' : '../../..');

export function packageVersion(): string {
  const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string };
  return version;
}
