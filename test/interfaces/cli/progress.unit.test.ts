import { PassThrough } from 'node:stream';
import { showingProgress } from '../../../src/interfaces/cli/progress-bar';
import { tellProgress, withProgress } from '../../../src/platform/progress';

/** What a terminal is sent while the work runs. The work moves the clock itself. */
async function sentDuring(work: () => unknown) {
  const terminal = Object.assign(new PassThrough(), { isTTY: true, columns: 100 });
  await showingProgress(terminal, async () => work());
  return String(terminal.read(terminal.readableLength) ?? '');
}

beforeEach(() => jest.useFakeTimers({ now: 1e12, doNotFake: ['nextTick'] }));
afterEach(() => jest.useRealTimers());

test('work that ends within two seconds shows nothing', async () => {
  const sent = await sentDuring(() => {
    jest.advanceTimersByTime(1900);
    tellProgress('1,234 rows', 40, 100);
  });
  expect(sent).toBe('');
});

test('longer work shows its stage and its share, and then clears the line', async () => {
  const sent = await sentDuring(() => [1, 2, 3, 4].map(withProgress('Reading', () => jest.advanceTimersByTime(1100))));
  expect(sent).not.toContain('0%  Reading, 0 s');
  expect(sent).toContain('50%  Reading, 2 s');
  expect(sent).toContain('75%  Reading, 3 s');
  expect(sent.slice(sent.lastIndexOf('Reading'))).toContain('\x1b[2K');
});

test('work that tells nothing, or has no known size, still shows that it goes on', async () => {
  const sent = await sentDuring(() => {
    jest.advanceTimersByTime(3200);
    tellProgress('1,234 rows', 40, 0);
    jest.advanceTimersByTime(1000);
  });
  expect(sent).toContain('Working, 3 s');
  expect(sent).toContain('1,234 rows, 4 s');
  expect(sent).not.toContain('%');
});
