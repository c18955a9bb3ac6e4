/** The page, as it is used with no pointer. */
import { expect, type Locator, type Page } from '@playwright/test';
import { atRest } from './rest.ts';

/** By Tab, or by Shift+Tab if the target comes before the focus. */
export async function tabTo(target: Locator) {
  await expect(target).toBeVisible();
  const element = await target.elementHandle();
  for (let presses = 0; presses < 100; presses++) {
    const key = await element?.evaluate((own) => {
      const focused = document.activeElement ?? document.body;
      const isBehind = own.compareDocumentPosition(focused) & Node.DOCUMENT_POSITION_FOLLOWING;
      return own !== focused && (isBehind ? 'Shift+Tab' : 'Tab');
    });
    if (!key) return;
    await target.page().keyboard.press(key);
  }
  throw new Error(`Tab does not reach ${target}`);
}

export async function expectFocusKept(page: Page, after: string) {
  await atRest(page);
  await expect(page.locator(':focus-visible'), `The focus after ${after}`).toBeVisible();
}

/** Reaches a control and presses keys on it. Whatever they do, the focus must stay in the page. */
export async function operate(target: Locator, ...keys: string[]) {
  await tabTo(target);
  for (const key of keys.length > 0 ? keys : ['Enter']) await target.page().keyboard.press(key);
  await expectFocusKept(target.page(), `${target}`);
}
