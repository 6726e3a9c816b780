// Does what the Dockerfile says in temporary folders, with no Docker, and then starts the result.
const assert = require('node:assert');
const { execSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const root = join(__dirname, '..');
const lines = (name) => readFileSync(join(root, name), 'utf8').split('\n');

/** Gives the last stage's working folder. */
function buildStages(scratch) {
  const stages = [];
  for (const line of lines('Dockerfile')) {
    const [instruction, ...words] = line.split(' ');
    if (instruction === 'FROM') mkdirSync(stages[stages.push(join(scratch, `stage-${stages.length}`)) - 1]);
    const here = stages.at(-1);
    // The other RUN links the command into the image's PATH.
    if (line.startsWith('RUN npm')) execSync(words.join(' '), { cwd: here, stdio: 'inherit' });
    if (instruction !== 'COPY') continue;
    const fromBuild = words[0] === '--from=build';
    const [target, sources] = [words.at(-1), words.slice(fromBuild ? 1 : 0, -1)];
    for (const source of sources) {
      assert(fromBuild || lines('.dockerignore').includes(`!${source}`), `.dockerignore leaves out ${source}.`);
      const from = fromBuild ? source.replace('/app', stages[0]) : join(root, source);
      cpSync(from, join(here, target === './' ? source : target), { recursive: true, verbatimSymlinks: true });
    }
  }
  return stages.at(-1);
}

async function check(scratch) {
  const command = join(buildStages(scratch), 'dist/src/cli/main.js');
  const env = { PATH: process.env.PATH, RATEBOOK_LEDGER: join(scratch, 'ledger.db') };
  execSync(`"${command}" init`, { env });
  const server = spawn(command, ['serve', '--port', '0', '--json'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exit = once(server, 'exit');
  try {
    const [started] = await Promise.race([once(server.stdout, 'data'), exit]);
    const { url } = JSON.parse(started);
    const book = 'v1/books/nw-natural-or';
    for (const path of ['ready', '', 'assets/page.js', 'openapi.json', `${book}/rates`, `${book}/changes?format=xlsx`])
      assert.equal((await fetch(`${url}/${path}`)).status, 200, `/${path} fails.`);
  } finally {
    server.kill();
    await exit;
  }
  console.log('What the Dockerfile copies builds, and serves.');
}

const scratch = mkdtempSync(join(tmpdir(), 'ratebook-image-'));
void check(scratch).finally(() => rmSync(scratch, { recursive: true }));
