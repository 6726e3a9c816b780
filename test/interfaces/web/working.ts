import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { DESK, PHONE, press, serve, settled, readText, visit } from './browser';

export const SCREENS = [
  ['on a desk', DESK],
  ['on a phone', PHONE],
] as const;

/** Serves the ledger for writing, and opens the link that signs Ana in. */
export async function openAsAna(ledger: { path: string }, path: string, screen = DESK) {
  const url = `${await serve(ledger, [['ana', 'of-ana']])}/${path}#token=of-ana`;
  return settled(await visit(url, (tab) => tab.setViewportSize(screen)));
}

/** Asks for a write, confirms it, and gives what the page says once it is done. */
export async function write(page: Page, action: string) {
  await press(page, `${action}…`);
  await press(page, action);
  return readText(page.locator('.recorded h2'));
}

export async function download(page: Page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
}

export async function choose(page: Page, label: string, value: string) {
  await page.getByLabel(label, { exact: true }).selectOption(value);
  await settled(page);
}

/** Ticks the box that accepts one kind of probable mistake. */
export function accept(page: Page, kind: string) {
  return page.getByLabel(`${kind}: I have checked it, and it is right`).check();
}
