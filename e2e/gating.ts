/** The gate editor, as a user handles it. */
import { expect, type Locator, type Page } from '@playwright/test';
import type { Event } from './gate-files.ts';
import { settled } from './rest.ts';

export const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
export const radio = (page: Page, name: string) => page.getByRole('radio', { name, exact: true });
export const row = (page: Page, name: string) =>
  page
    .getByRole('list', { name: 'Gates' })
    .getByRole('listitem')
    .filter({ has: radio(page, name) });

export const among = (events: Event[], holds: (event: Event) => boolean) =>
  events.filter(holds).length;

export async function expectCount(page: Page, gate: string, count: number) {
  await expect(row(page, gate).locator('.hint')).toHaveText(
    new RegExp(`^${count.toLocaleString('en-US')} · `),
  );
}

export async function centreOf(element: Locator): Promise<number[]> {
  const { x, y, width, height } = await (await settled(element)).evaluate((one) =>
    one.getBoundingClientRect().toJSON(),
  );
  return [x + width / 2, y + height / 2];
}

/** Where scatter values, in thousands, lie on the screen, by the plot's own grid. */
export async function place(page: Page, ...values: number[]): Promise<number[]> {
  await settled(page.locator('.gating .xtick'));
  return Promise.all(
    ['x', 'y'].map(async (axis, j) => {
      const tick = (text: string) =>
        page.locator(`.gating .${axis}tick`).getByText(text, { exact: true });
      const at = (text: string) =>
        tick(text).evaluate((label: SVGTextElement, j) => {
          const { e, f } = label.getScreenCTM() as DOMMatrix;
          return [e, f][j];
        }, j);
      const [low, high] = [await at('50k'), await at('150k')];
      return low + ((values[j] - 50) / 100) * (high - low);
    }),
  );
}

export async function drag(
  page: Page,
  from: number[],
  to: number[],
  beforeRelease?: () => Promise<void>,
) {
  await page.mouse.move(from[0], from[1]);
  await page.mouse.down();
  await page.mouse.move(to[0], to[1], { steps: 4 });
  await beforeRelease?.();
  await page.mouse.up();
}
