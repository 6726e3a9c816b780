import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { type RunningServer, startServer } from '../../../src/interfaces/http/server';
import type { Tokens } from '../../../src/interfaces/http/tokens';
import { type ViewName, VIEWS } from '../../../src/interfaces/web/views';
import { Clock } from '../../../src/platform/ledger/clock';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((it) => `--disable-${it}`);
const PATIENCE_MS = 60_000;

const TODAY = '2026-01-15';
export const DESK = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

const { RATEBOOK_BROWSER, RATEBOOK_REQUIRE_BROWSER, PATH = '' } = process.env;
const executablePath =
  RATEBOOK_BROWSER || NAMES.flatMap((name) => PATH.split(delimiter).map((it) => join(it, name))).find(existsSync);

let browser: Browser;
let tab: Page;
const servers: RunningServer[] = [];
const faults: string[] = [];

/** A suite that needs Chromium. Every test in it also fails on a script error, or a request to another site. */
export function inBrowser(title: string, suite: () => void) {
  if (!executablePath) {
    const why = 'no Chromium or Chrome is on PATH or in RATEBOOK_BROWSER';
    if (RATEBOOK_REQUIRE_BROWSER === '1') return test(title, () => Promise.reject(new Error(`Cannot run: ${why}.`)));
    process.stderr.write(`SKIPPED the browser tests of ${title}: ${why}.\n`);
    return describe.skip(title, suite);
  }
  describe(title, () => {
    beforeAll(startTab);
    afterEach(() => expect(faults.splice(0)).toEqual([]));
    afterAll(async () => {
      await browser?.close();
      await Promise.all(servers.splice(0).map((server) => server.close()));
    });
    suite();
  });
}

/** Serves the ledger with its clock stopped, and gives its address. `npm test` builds the page first. */
export async function serve({ path }: { path: string }, tokens: Tokens = []) {
  const server = await startServer({
    ledger: path,
    host: '127.0.0.1',
    port: 0,
    tokens,
    oneThread: true,
    report: () => undefined,
  });
  server.app.get(Clock).today = () => TODAY;
  servers.push(server);
  return server.url;
}

async function startTab() {
  browser = await chromium.launch({ executablePath, args: QUIET });
  // A zone behind UTC shows up any date that passes through a timestamp.
  tab = await browser.newPage({ locale: 'en-US', timezoneId: 'Pacific/Honolulu' });
  tab.setDefaultTimeout(PATIENCE_MS);
  tab.on('pageerror', (error) => faults.push(error.message));
  tab.on('console', (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()));
  tab.on(
    'request',
    (request) => !servers.some(({ url }) => url === new URL(request.url()).origin) && faults.push(request.url()),
  );
}

/** The tests of a file share one tab, as a new one costs more than most tests. `prepare` runs before the page loads. */
export async function visit(url: string, prepare?: (page: Page) => Promise<unknown>) {
  await Promise.all([tab.unrouteAll(), tab.context().setOffline(false), tab.setViewportSize(DESK)]);
  await prepare?.(tab);
  await tab.goto(url);
  return tab;
}

export async function open(url: string, screen = DESK) {
  return settled(await visit(url, (page) => page.setViewportSize(screen)));
}

/** Waits until nothing has been loading for three frames running, as one answer may lead to the next question. */
export async function settled(page: Page) {
  await page.evaluate(`(async () => {
    for (let calm = 0; calm < 3; ) {
      await new Promise(requestAnimationFrame);
      calm = document.querySelector('main') && !document.querySelector('[aria-busy=true]') ? calm + 1 : 0;
    }
  })()`);
  return page;
}

const plain = (text: string) => text.replace(/\s+/g, ' ').trim();

export async function readText(target: Locator) {
  return plain(await target.innerText());
}

/** A table's rows, each as the text of its cells with ` | ` between. */
export async function readRows(page: Page, name: string) {
  await settled(page);
  const rows = page.getByRole('table', { name, exact: true }).locator('tbody tr');
  const cells = await rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.innerText)));
  return cells.map((row) => row.map(plain).filter(Boolean).join(' | '));
}

export async function readTiles(page: Page) {
  await settled(page);
  return (await page.locator('.tiles > div').allInnerTexts()).map(plain);
}

export async function mainText(page: Page) {
  return readText((await settled(page)).getByRole('main'));
}

export function field(page: Page, label: string) {
  return page.getByLabel(label, { exact: true });
}

export async function enter(page: Page, label: string, value: string) {
  await field(page, label).fill(value);
  await field(page, label).blur();
  await settled(page);
}

export async function follow(page: Page, name: string | RegExp) {
  await page.getByRole('link', { name, exact: true }).first().click();
  await settled(page);
}

/** Goes to a view by the masthead: its job, and then the view itself. */
export async function show(page: Page, view: ViewName) {
  const { job, title } = VIEWS[view];
  const link = (nav: string, name: string) =>
    page.getByRole('navigation', { name: nav }).getByRole('link', { name, exact: true });
  if ((await link('Views', title).count()) === 0) await link('Jobs', job).click();
  await settled(page);
  if ((await link('Views', title).count()) > 0) await link('Views', title).click();
  await settled(page);
}

export async function press(page: Page, name: string) {
  await page.getByRole('button', { name, exact: true }).last().click();
  await settled(page);
}

export function readParams(page: Page) {
  return Object.fromEntries(new URL(page.url()).searchParams);
}

/** The page as it stands passes axe and fits the screen, on a desk and on a phone. */
export async function expectAccessible(page: Page) {
  const before = page.viewportSize() ?? DESK;
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  for (const screen of [DESK, PHONE]) {
    await page.setViewportSize(screen);
    await settled(page);
    const results = (await page.evaluate('axe.run({ resultTypes: ["violations"] })')) as axe.AxeResults;
    const violations = results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    const overflow = await page.evaluate('document.documentElement.scrollWidth - document.documentElement.clientWidth');
    expect({ ...screen, violations, overflow }).toEqual({ ...screen, violations: [], overflow: 0 });
  }
  await page.setViewportSize(before);
}
