import { createHash } from 'node:crypto';
import { type Filing, filingForm } from '../../events/filings/filing';
import { chainEvents, EMPTY_HEAD } from '../../events/log/chain';
import { CommitReader } from '../../events/log/commit';
import { eventsOfFiling } from '../../events/log/filing-events';
import { upcast } from '../../events/log/upcast';
import { RATE_CASE } from '../support/filings';

const TIME = '2026-01-02T03:04:05.678Z';
const events = eventsOfFiling(filingForm.tidy(RATE_CASE) as Filing);
const chained = (list) => chainEvents('test-gas', EMPTY_HEAD, list, TIME);

test("an event's hash is SHA-256 of the documented text", () => {
  const text = `{"book":"test-gas","data":{"filing":"x"},"previous":"${'0'.repeat(64)}","recordedAt":"${TIME}","revision":0,"type":"FilingClosed","version":3}`;
  expect(chained([{ type: 'FilingClosed', data: { filing: 'x' } }])[0].hash).toBe(
    createHash('sha256').update(text).digest('hex'),
  );
});

test('a filing is an opening, an event of its kind for each change, and a closing', () => {
  expect(events.map(({ type }) => type).slice(0, 4)).toEqual([
    'FilingOpened',
    'RateSheetRevised',
    'RateSheetRevised',
    'GasCostUpdated',
  ]);
  const reader = new CommitReader('test-gas');
  expect(chained(events).map((event) => reader.read(event)?.type)).toEqual([...Array(6).fill(undefined), 'filing']);
});

test.each([
  ['a change outside a filing', events.slice(1), /event 1: it stands outside/],
  ['a filing that closes early', events.toSpliced(2, 1), /event 6: filing case should have a change/],
  ['a filing that never closes', events.slice(0, -1), /event 7: it is missing/],
  ['an event of an unknown type', [{ type: 'TariffAbolished', data: {} }], /TariffAbolished.*newer version/],
])('%s is an error', (_, list, message) => {
  const reader = new CommitReader('test-gas');
  expect(() => {
    for (const event of chained(list)) reader.read(event);
    reader.finish();
  }).toThrow(message);
});

test('an old event goes through each upcaster in turn, and a newer one is refused by name', () => {
  const [stored] = chained([{ type: 'Closed', data: { id: 'x' } }]);
  const upcasters = new Map([
    [1, ({ type, data }) => ({ type, data: { filing: data.id } })],
    [2, ({ data }) => ({ type: 'FilingClosed', data })],
  ]);
  expect(upcast({ ...stored, version: 1 }, upcasters, 3)).toEqual({
    family: 'closing',
    type: 'FilingClosed',
    data: { filing: 'x' },
  });
  expect(() => upcast({ ...stored, version: 4 })).toThrow(/format version 4.*Upgrade/);
});
