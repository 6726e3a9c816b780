// Writes docs/reference.md from the declarations. The tests fail while the page is out of date.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { shape } = require('../dist/events/values/forms/shape');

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
  const describeBody = ({ operation, inBody }) =>
    operation.body ? ', with the file as its body' : inBody.length > 0 ? ', with a JSON body' : '';
  const paths = routes.map(
    (it) => `\`${it.method} ${it.path.replace('/v1/books/:book/', '').replace(/:(\w+)/g, '{$1}')}\`${describeBody(it)}`,
  );
  const heading = routes[0]?.operation.fileKeys?.heading;
  return [
    `### ${command.name()}`,
    `\`ratebook ${[command.name(), ...usage].join(' ')}\`: ${command.description()}.`,
    rows.length > 0 && table(['Input', 'Means'], rows),
    common.length > 0 && `It also takes ${common.join(', ')}.`,
    heading && table(['Key of FILE', 'Means'], keyRows(shape(heading).schema())),
    paths.length > 0 && `Over HTTP: ${paths.join('; ')}.${access(routes[0].operation)}`,
  ];
}

/** A row for each key of a schema, and for the keys within it. A change has those of rates and those of a rule. */
function keyRows(schema, prefix = '') {
  const properties = { ...schema.else?.properties, ...schema.then?.properties, ...schema.properties };
  return Object.entries(properties).flatMap(([key, it]) => {
    const choices = it.enum?.length > 1 && key !== 'format' ? ` One of: ${it.enum.join(', ')}.` : '';
    const isRequired = (
      schema.required ?? schema.then?.required.filter((it) => schema.else.required.includes(it))
    ).includes(key);
    const inner = [it, it.items, it.additionalProperties].find((each) => each?.properties);
    const row = [`\`${prefix}${key}\``, cell(`${isRequired ? 'Required. ' : ''}${it.description}${choices}`)];
    return [row, ...(inner ? keyRows(inner, `${prefix}${key}.`) : [])];
  });
}

const keyTable = (rows) => rows.length > 0 && table(['Key', 'Means'], rows);

function describeFilings() {
  const { changeForm } = require('../dist/events/filings/change');
  const { filingForm } = require('../dist/events/filings/filing');
  const { MISTAKES } = require('../dist/events/filings/mistakes');
  const { eventCatalogue } = require('../dist/events/log/event-table');
  const { RULE_FORMS } = require('../dist/events/rules');
  const { FINDINGS } = require('../dist/src/features/audit/report');
  const [ofFiling, ofChange] = [filingForm, changeForm].map((form) => keyRows(form.schema()));
  const listed = new Set([...ofFiling, ...ofChange].map(String));
  return [
    '## Filing files',
    '[The guide](filing-format.md) has an example. A key with a dot lies within each entry of the key before the dot.',
    '### Keys of a filing',
    keyTable(ofFiling),
    '### Keys of a change',
    keyTable(ofChange),
    '## Parameters of rules',
    "These go under a [rule's](rules.md) `with`. Amounts are in the book's currency, and quantities in its unit.",
    ...Object.entries(RULE_FORMS).flatMap(([rule, form]) => [
      `### Rule ${rule}`,
      keyTable(keyRows(form.schema())) || 'It has none: write `with: {}`.',
    ]),
    '## Probable mistakes',
    'A write with one of these is [refused until you accept it](recording.md#probable-mistakes).',
    table(
      ['Code', 'When'],
      Object.entries(MISTAKES).map(([code, when]) => [`\`${code}\``, when]),
    ),
    '## Audit findings',
    table(
      ['Code', 'Severity', 'Means'],
      Object.entries(FINDINGS).map(([code, [severity, , meaning]]) => [`\`${code}\``, severity, `${meaning}.`]),
    ),
    '## Events',
    'These are the events that `log`, `watch`, a subscription and a [projection](library.md#events) see. The `data` of a ' +
      "filing's events has the keys of [its file](#filing-files), beside those that are listed here.",
    ...eventCatalogue().flatMap(({ types, about, form }) => [
      `### ${types.join(', ')}`,
      about,
      keyTable(keyRows(form.schema()).filter((row) => !listed.has(String(row)))),
    ]),
  ];
}

async function reference() {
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
    'This page lists every command with its flags and its route, and then the keys of files and events. [The basics](commands.md) explain the ideas that they ' +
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
    ...describeFilings(),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

const output = process.argv[2] ?? join(__dirname, '../docs/reference.md');
void reference().then((text) => writeFileSync(output, text));
