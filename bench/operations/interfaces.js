// The three ways in. Each opens a copy of a book's ledger, and gives a case's elapsed and CPU seconds, or null if it lacks it.
const { fork, spawn } = require('node:child_process');
const { once } = require('node:events');
const { closeSync, openSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { text } = require('node:stream/consumers');
const { setTimeout: sleep } = require('node:timers/promises');
const { openRatebook } = require('../..');
const { declaredFields } = require('../../dist/events/values/forms/shape');
const { loadOperation } = require('../../dist/src/features/operations');
const { flagNames, hyphenated } = require('../../dist/src/interfaces/cli/flags');
const { loadRoutes } = require('../../dist/src/interfaces/http/route');
const { scratch } = require('../support/measure');

const BIN = join(__dirname, '../../dist/src/cli/main.js');
const TOKEN = 'for-the-benchmark';

const secondsSince = (started) => (performance.now() - started) / 1000;

async function timeHere(work) {
  const [started, before] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(before);
  return { elapsed: secondsSince(started), cpu: (user + system) / 1e6 };
}

/** Each time includes start-up, and writing the answer to a file as JSON. */
function commandLine(ledger, { texts }) {
  return {
    async time(name, input) {
      const { input: type, args = [] } = await loadOperation(name);
      const flag = flagNames(declaredFields(type));
      const flags = Object.entries(input).filter(([field]) => !args.includes(field));
      const typed = [
        ...[hyphenated(name), ...args.flatMap((field) => input[field] ?? [])],
        ...flags.map(([field, value]) => (value === true ? flag({ field }) : `${flag({ field })}=${value}`)),
        ...(name === 'watch' ? [`--limit=${texts.length}`] : []),
      ];
      const answer = openSync(scratch('answer.json'), 'w');
      const command = ['--require', join(__dirname, '../support/report-usage.js'), BIN, '--json', '--ledger', ledger];
      const started = performance.now();
      const child = spawn(process.execPath, [...command, ...typed], { stdio: ['ignore', answer, 'pipe', 'pipe'] });
      closeSync(answer);
      const [[status], errors, usage] = await Promise.all([
        once(child, 'exit'),
        text(child.stderr),
        text(child.stdio[3]),
      ]);
      // The status is 1 for an answer that is stale or has findings.
      if (status !== 0 && status !== 1) throw new Error(errors);
      return { elapsed: secondsSince(started), cpu: JSON.parse(usage).cpu };
    },
  };
}

/** Each time includes opening the ledger, in a process that has its code loaded. `answer` is the last one. */
function library(ledger, { texts }) {
  return {
    async time(name, input) {
      const fields = declaredFields((await loadOperation(name)).input);
      const required = (all) => all.filter((field) => fields.get(field)?.required);
      const files = required(['files', 'file', 'out']);
      const leading = files.length > 0 ? [...required(['filing', 'document']), ...files] : [];
      const options = Object.fromEntries(Object.entries(input).filter(([field]) => !leading.includes(field)));
      return timeHere(async () => {
        const opened = await openRatebook({ ledger, allowPaths: true });
        this.answer = await opened[name](...leading.map((field) => input[field]), options);
        if (name === 'watch') {
          const steps = [];
          for await (const step of this.answer.steps) if (steps.push(step) === texts.length) break;
          this.answer = steps;
        }
        await opened.close();
      });
    },
  };
}

function toRequest({ method, path, operation, inQuery, inBody }, input) {
  const query = [...inQuery].flatMap(([key, field]) => (field in input ? [[key, input[field]]] : []));
  const url = `${path.replace(/:(\w+)/g, (_, field) => input[field])}?${new URLSearchParams(query)}`;
  if (method === 'GET') return [url];
  const sent = input[operation.body];
  if (typeof sent === 'string') return [url, { method, body: readFileSync(sent) }];
  if (sent) {
    const body = new FormData();
    for (const file of sent) body.append(operation.body, new Blob([readFileSync(file)]), basename(file));
    return [url, { method, body }];
  }
  const isFile = (field) => declaredFields(operation.input).get(field).form.holds === 'file';
  const inline = (field) => [field, isFile(field) ? readFileSync(input[field], 'utf8') : input[field]];
  const body = JSON.stringify(Object.fromEntries(inBody.filter((field) => field in input).map(inline)));
  return [url, { method, body, headers: { 'content-type': 'application/json' } }];
}

/** The times are for every page of the answer, and the CPU is the server's. `longestWait` is that of `/health` meanwhile, in seconds. */
async function api(ledger, { id, position }) {
  const child = fork(BIN, ['serve', '--port=0', '--write', '--json', '--ledger', ledger], {
    env: { ...process.env, RATEBOOK_TOKEN: TOKEN },
    execArgv: ['--require', join(__dirname, '../http/probe.js')],
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  const [line] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
  const used = async () => (await Promise.all([once(child, 'message'), child.send('cpu')]))[0][0].cpu;
  const routes = await loadRoutes();
  async function read(path, options) {
    const headers = { ...options?.headers, authorization: `Bearer ${TOKEN}` };
    const response = await fetch(new URL(path, JSON.parse(line).url), { ...options, headers });
    if (!response.ok) throw new Error(await response.text());
    // A feed never ends, so it is left at its last step.
    const lastStep = path.includes('/feed') && `id: ${position}\n`;
    for await (const chunk of response.body) if (lastStep && Buffer.from(chunk).includes(lastStep)) break;
    const [, next] = /<(.*)>/.exec(response.headers.get('link')) ?? [];
    if (next) await read(next, options);
  }
  // The first slow request starts the second thread.
  await read(`/v1/books/${id}/commits`);
  return {
    longestWait: 0,
    async time(name, input) {
      const route = routes.find((each) => each.name === name);
      if (!route) return null;
      const [request, before, started] = [toRequest(route, input), await used(), performance.now()];
      const answered = read(...request).then(() => secondsSince(started));
      while (!(await Promise.race([answered, sleep(50)]))) {
        const asked = performance.now();
        await read('/health');
        this.longestWait = Math.max(this.longestWait, secondsSince(asked));
      }
      return { elapsed: await answered, cpu: (await used()) - before };
    },
    close: () => child.kill('SIGKILL') && once(child, 'exit'),
  };
}

module.exports = { api, commandLine, library, timeHere };
