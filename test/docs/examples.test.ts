import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BIN, homeEnvironment, ratebook } from '../support/cli';
import { scratchPath } from '../support/scratch';

const ROOT = join(__dirname, '../..');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((it) => (it.endsWith('.md') ? `docs/${it}` : [])),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*)(?: title=(\S+))?\n([^]*?)^```/gm)].map(([, kind, title, body]) => ({
    kind,
    title,
    body,
  }));

const folded = (text) => text.replace(/[ \t]+/g, ' ').trim();

/** The shown lines that the output lacks. Each must follow the one before. It may be cut short, and `…` is anything. */
function missingFrom(output, shown) {
  let rest = folded(output);
  return shown.filter((line) => {
    const pieces = folded(line).split('…');
    const found = new RegExp(pieces.map((it) => it.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('.*?')).exec(
      rest,
    );
    if (found) rest = rest.slice(found.index + found[0].length);
    return !found;
  });
}

const seeded = scratchPath('home');
beforeAll(() => ratebook(['verify'], { env: homeEnvironment(seeded) }));

/** An empty folder in which `ratebook` is installed, with a default ledger of its own. */
function newUser() {
  const [cwd, home] = [scratchPath('work'), scratchPath('home')];
  cpSync(seeded, home, { recursive: true });
  cpSync(join(ROOT, 'tariffs'), join(cwd, 'tariffs'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/ratebook'));
  const bin = join(cwd, 'node_modules/.bin');
  symlinkSync(BIN, join(bin, 'ratebook'));
  return { cwd, env: { ...process.env, ...homeEnvironment(home), PATH: `${bin}:${process.env.PATH}` } };
}

test.each(PAGES.filter((page) => blocksOf(page).some(({ kind }) => kind === 'console')))(
  'the examples of %s print what it shows',
  (page) => {
    const user = newUser();
    const wrong = [];
    for (const { kind, title, body } of blocksOf(page)) {
      if (title) writeFileSync(join(user.cwd, title), body);
      if (kind !== 'console') continue;
      for (const example of body.replace(/\\\n/g, '').split(/^\$ /m).slice(1)) {
        const [command, ...shown] = example.split('\n');
        const { status, stdout: output } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], {
          ...user,
          encoding: 'utf8',
        });
        const missing = missingFrom(output, shown);
        const refusalShown = shown.some((line) => line.startsWith('ratebook:'));
        if (missing.length > 0 || (status > 1 && !refusalShown)) wrong.push({ command, status, missing, output });
      }
    }
    expect(wrong).toEqual([]);
  },
  300_000,
);

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replace(/ /g, '-'),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test('the reference is what the declarations give', () => {
  const fresh = scratchPath('reference.md');
  spawnSync(process.execPath, [join(ROOT, 'scripts/reference.js'), fresh]);
  expect(read('docs/reference.md')).toBe(readFileSync(fresh, 'utf8'));
});
