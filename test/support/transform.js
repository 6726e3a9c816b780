// The transform of the unit tests. esbuild is several times faster than ts-jest, and TypeScript loads only if a file needs it.
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { transformSync, version } = require('esbuild');
const { compilerOptions } = require('../../tsconfig.json');

const SETTINGS = [version, JSON.stringify(compilerOptions), readFileSync(__filename)].join();

/** NestJS injects by the types of a constructor's parameters, which only TypeScript's own compiler writes down. */
function withDecoratorMetadata(source, fileName) {
  if (!source.includes("from '@nestjs/common'")) return source;
  const options = { fileName, compilerOptions: { ...compilerOptions, module: 'esnext', inlineSourceMap: true } };
  return require('typescript').transpileModule(source, options).outputText;
}

module.exports = {
  getCacheKey: (source, path) => createHash('sha256').update([SETTINGS, path, source].join()).digest('hex'),
  process: (source, path) =>
    transformSync(withDecoratorMetadata(source, path), {
      loader: 'ts',
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      supported: { 'dynamic-import': false },
      tsconfigRaw: { compilerOptions },
      sourcefile: path,
      sourcemap: true,
    }),
};
