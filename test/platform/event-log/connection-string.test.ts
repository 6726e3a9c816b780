import { inspect } from 'node:util';
import { parseConnectionString } from '../../../src/platform/event-log/eventstoredb/connection-string';
import { isConnectionString, openEventLog } from '../../../src/platform/event-log/open-event-log';

test.each([
  ['esdb://db', 'esdb://db:2113', false],
  [' KurrentDB://admin:hunter2@db.example:1113/?TLS=False\n', 'kurrentdb://db.example:1113', false],
  ['ESDB+Discover://db?nodePreference=readOnlyReplica&', 'esdb+discover://db:2113', true],
  ['kurrentdb+discover://db?tlsVerifyCert=false&keepAliveInterval=100', 'kurrentdb+discover://db:2113', true],
  ['esdb://a:1,b,[::1]:3', 'esdb://a:1,b:2113,[::1]:3', true],
])('%j is %s', (text, name, discover) => {
  expect(isConnectionString(text)).toBe(true);
  expect(parseConnectionString(text)).toMatchObject({ name, discover });
});

test.each(['ledger.db', 'esdb', 'C:\\ledgers\\gas.db', './esdb://x', 'https://db'])(
  '%j is no connection string',
  (text) => {
    expect(isConnectionString(text)).toBe(false);
  },
);

test.each([
  ['a:b:c', 'a:b:c'],
  ['a@b/c#d', 'a@b/c#d'],
  ['a%3Fb%25+', 'a?b%+'],
])('the password typed %s is %s', (typed, password) => {
  expect(parseConnectionString(`esdb://admin:${typed}@db`).credentials?.password).toBe(password);
});

test('TLS is on unless turned off, and without it credentials are dropped', () => {
  expect(parseConnectionString('esdb://db').channel.insecure).toBeUndefined();
  expect(parseConnectionString('esdb://a:b@db?tls=false')).toMatchObject({
    channel: { insecure: true },
    credentials: undefined,
  });
});

test.each([
  ['esdb://admin:hunter2', 'HOST[:PORT]'],
  ['esdb://admin:hunter2@', 'HOST[:PORT]'],
  ['esdb://admin:hunter2@db:99999', 'HOST[:PORT]'],
  ['esdb://hunter2@db', 'USER:PASSWORD'],
  ['esdb://admin:hunter2%@db', '%25'],
  ['esdb://admin:x?hunter2@db', '%3F'],
  ['esdb://admin:1?hunter2', 'option 1 is not one of'],
  ['esdb://admin:hunter2@db?tls=false&tsl=false', 'option 2 is not one of'],
  ['esdb://db?tls=hunter2', 'tls needs true or false'],
  ['esdb://admin:hunter2@db?defaultDeadline=0', 'milliseconds'],
  ['esdb://admin:hunter2@db?tlsCAFile=missing.pem', 'cannot read the file that tlsCAFile names'],
  ['esdb://admin:hunter2@db?tlsCAFile=package.json', 'not in PEM format'],
  ['esdb://admin:hunter2@db?userKeyFile=key.pem', 'together'],
])('%s is refused without its password', async (text, reason) => {
  const error = await openEventLog(text).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'RatebookError', code: 'bad-ledger', message: expect.stringContaining(reason) });
  expect(inspect([error.message, { ...error }, error.cause])).not.toContain('hunter2');
});
