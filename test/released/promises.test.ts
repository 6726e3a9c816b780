import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { libraryOf } from '../../scripts/pin-release';
import { serve } from '../interfaces/http/server';
import { ratebook } from '../support/cli';
import { ledgerWith } from '../support/ledger';
import { scratchPath } from '../support/scratch';
import { breaksBetween } from './schemas';

const FOLDER = join(__dirname, 'fixtures/interfaces');

/** A command's arguments, and each flag with whether it takes a value, or several. */
function syntaxOf(help: string[]) {
  const shape = (word) => `${word[0]}${word.includes('...') && !word.includes(',...') ? '...' : ''}`;
  const usage = help[0].replace('[options]', '').match(/[<[]\S+/g) ?? [];
  const flags = help.flatMap((line) => {
    const [, short = '', long, value] = /^ {2}(-\w, )?(--[\w-]+)( <\S+)?/.exec(line) ?? [];
    return long ? [short + long + (value ? ` ${shape(value.trim())}` : '')] : [];
  });
  return { args: usage.map(shape), flags };
}

describe.each(readdirSync(FOLDER))('a program written against release %s', (release) => {
  const pinned = (name) => JSON.parse(readFileSync(join(FOLDER, release, `${name}.json`), 'utf8'));

  test.each(Object.entries<string[]>(pinned('help')))('can still run %s', async (name, help) => {
    const [then, now] = [syntaxOf(help), syntaxOf((await ratebook([name, '--help'])).stdout.split('\n'))];
    expect(now.flags).toEqual(expect.arrayContaining(then.flags));
    expect(now.args.slice(0, then.args.length)).toEqual(then.args);
    expect(now.args.slice(then.args.length).filter((arg) => arg.startsWith('<'))).toEqual([]);
  });

  test('can still use every route', async () => {
    const [then, { document: now }] = [pinned('openapi'), await serve((await ledgerWith()).path)];
    const breaks = breaksBetween(then, now);
    const asObject = ({ parameters }) => ({
      type: 'object',
      properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
      required: parameters.filter(({ required }) => required).map(({ name }) => name),
    });
    const ofContent = (old, current, isSent, place) =>
      Object.entries<{ schema }>(old?.content ?? {}).flatMap(([type, { schema }]) =>
        current?.content[type]
          ? breaks(schema, current.content[type].schema, isSent, place)
          : `${place} ${type} is gone`,
      );
    const found = Object.entries<object>(then.paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, old]) => {
        const [place, current] = [`${method} ${path}`, now.paths[path]?.[method]];
        if (current?.operationId !== old.operationId) return `${place} is gone`;
        return [
          ...breaks(asObject(old), asObject(current), true, place),
          ...ofContent(old.requestBody, current.requestBody, true, `${place} body`),
          ...Object.keys(old.responses).flatMap((status) =>
            ofContent(old.responses[status], current.responses[status], false, `${place} ${status}`),
          ),
        ];
      }),
    );
    expect(found).toEqual([]);
    expect(Object.keys(now.components.schemas)).toEqual(expect.arrayContaining(Object.keys(then.components.schemas)));
  });

  test('can still use every export of the library', () => {
    const [then, now] = [pinned('library'), libraryOf(join(__dirname, '../..'))];
    const breaks = breaksBetween(then, now);
    const asObject = ({ takes = [] }) => ({
      type: 'object',
      properties: { ...takes.map(({ schema }) => schema) },
      required: takes.flatMap(({ required }, at) => (required ? String(at) : [])),
    });
    const found = Object.entries<{ takes; gives }>(then.exports).flatMap(([name, old]) => {
      const current = now.exports[name];
      if (!current) return `${name} is gone`;
      const isSent = /(Request|Question|Options)$/.test(name);
      return [
        ...breaks(asObject(old), asObject(current), true, name),
        ...breaks(old.gives, current.gives, isSent, name),
      ];
    });
    expect(found).toEqual([]);
  });

  test('gets the same answers from the ledger that it stored', async () => {
    const path = scratchPath('ledger.db');
    copyFileSync(join(__dirname, 'fixtures/version-1/ledger.db'), path);
    for (const [line, answer] of Object.entries(pinned('answers'))) {
      expect((await ratebook([...line.split(' '), '--json', '--ledger', path])).json).toMatchObject(answer as object);
    }
  });
});

test('the comparison finds a key that is gone, newly required or of another type', () => {
  const object = (properties, required = []) => ({ type: 'object', properties, required });
  const [text, breaks] = [{ type: 'string' }, breaksBetween({}, {})];
  expect(breaks(object({ a: text, b: text }), object({ a: text, c: text }, ['c']), true, 'x')).toEqual([
    'x.b is gone',
    'x.c is now required',
  ]);
  expect(breaks(object({ a: text }), object({ a: { anyOf: [text, { type: 'null' }] } }), false, 'x')).toEqual([
    'x.a is no longer string',
  ]);
});
