import type { Page } from 'playwright-core';
import { save } from '../../scripts/coverage/counts.cjs';

/** Under `npm run coverage`, this adds what ran in a page. Call it before the page closes. */
export async function savePageCounts(page: Page): Promise<void> {
  const coverage = await page.evaluate('globalThis.__coverage__');
  if (coverage) save(coverage);
}
