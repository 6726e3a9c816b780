// Writes docs/reference.md from the declarations. The tests fail while the page is out of date.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');

const cell = (text) => text.replace(/[|<]/g, '\\$&');
const table = (titles, rows) =>
  [titles, titles.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const flagRows = (options) => options.map(({ flags, description }) => [`\`${flags}\``, cell(description)]);

const access = ({ wrote, isPublic }) => (wrote ? ' It needs a token.' : isPublic ? ' It is public.' : '');

function describe(command, routes, shared) {
  const args = command.registeredArguments;
  const usage = args.map((it) =>
    (it.required ? '%' : '[%]').replace('%', it.name().toUpperCase() + (it.variadic ? '…' : '')),
  );
  const own = command.options.filter((option) => !shared.has(option.flags + option.description));
  const common = command.options.filter((option) => !own.includes(option)).map(({ long }) => `\`${long}\``);
  const rows = [...args.map((it) => [`\`${it.name().toUpperCase()}\``, cell(it.description)]), ...flagRows(own)];
  const bodyOf = ({ operation, inBody }) =>
    operation.body ? ', with the file as its body' : inBody.length > 0 ? ', with a JSON body' : '';
  const paths = routes.map(
    (it) => `\`${it.method} ${it.path.replace('/v1/books/:book/', '').replace(/:(\w+)/g, '{$1}')}\`${bodyOf(it)}`,
  );
  return [
    `### ${command.name()}`,
    `\`ratebook ${[command.name(), ...usage].join(' ')}\`: ${command.description()}.`,
    rows.length > 0 && table(['Input', 'Means'], rows),
    common.length > 0 && `It also takes ${common.join(', ')}.`,
    paths.length > 0 && `Over HTTP: ${paths.join('; ')}.${access(routes[0].operation)}`,
  ];
}

function describeEvents({ types, about, form }) {
  // A change sets either rates or a rule.
  const schema = form.schema();
  const properties = { ...schema.else?.properties, ...schema.then?.properties, ...schema.properties };
  const keys = Object.entries(properties).map(([key, it]) => [`\`${key}\``, cell(it.description ?? '')]);
  return [`### ${types.join(', ')}`, about, table(['Key of `data`', 'Means'], keys)];
}

async function reference() {
  const { eventCatalogue } = require('../dist/events/log/event-table');
  const { buildProgram } = require('../dist/src/interfaces/cli/program');
  const { hyphenated } = require('../dist/src/interfaces/cli/flags');
  const { Session } = require('../dist/src/interfaces/cli/session');
  const { loadRoutes } = require('../dist/src/interfaces/http/route');
  const program = await buildProgram([], new Session(process));
  const routes = await loadRoutes();
  const common = program.commands.find((it) => it.name() === 'filings').options;
  const shared = new Set(common.map((option) => option.flags + option.description));
  const parts = [
    '# Reference',
    '<!-- `npm run reference` writes this page from the declarations. -->',
    'This page lists every command with its flags and its route. [The basics](commands.md) explain the ideas that they ' +
      'share. In the [library](library.md) and the [API](api.md), a flag has the same name in camelCase. A route lies ' +
      'under `/v1/books/{book}/` unless it starts with a slash.',
    '## Shared flags',
    'Every command takes these.',
    table(['Flag', 'Means'], flagRows(program.options.filter(({ long }) => long !== '--version'))),
    'A question to the ledger takes these too.',
    table(['Flag', 'Means'], flagRows(common)),
    ...program.commands.flatMap((command, at, all) => [
      command.helpGroup() !== all[at - 1]?.helpGroup() && `## ${command.helpGroup().replace(/:$/, '')}`,
      ...describe(
        command,
        routes.filter(({ name }) => hyphenated(name) === command.name()),
        shared,
      ),
    ]),
    '## Events',
    'These are the events that `log`, `watch`, a subscription and a [projection](library.md#events) see.',
    ...eventCatalogue().flatMap(describeEvents),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

const output = process.argv[2] ?? join(__dirname, '../docs/reference.md');
void reference().then((text) => writeFileSync(output, text));
