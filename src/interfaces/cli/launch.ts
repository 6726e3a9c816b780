#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Compiling the bundled command is a quarter of a question's time, so the build stores V8's bytecode beside it.
// Another version of Node finds none, and compiles the source.
const filename = join(__dirname, 'command.js');
export const cache = join(__dirname, `command.${process.versions.v8}.${process.arch}.cache`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
export const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

(script.runInThisContext() as (load: NodeJS.Require, folder: string, exports: object) => void)(require, __dirname, {});
