import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** This file is `src/` in the checkout and `dist/src/` once built. */
export const PACKAGE_ROOT = join(__dirname, existsSync(join(__dirname, '..', 'package.json')) ? '..' : '../..');
