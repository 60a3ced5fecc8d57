// Takes the tutorial's picture from the tutorial's own code: node tools/pictures/tutorial.js
import { chromium } from 'playwright';
import { runnerImport } from 'vite';
import { launchOptions } from '../browser.js';
import { repository } from '../packages.js';

const { module } = await runnerImport(`${repository}tests/support/tutorial.ts`);
const server = await module.serveTutorial();
const browser = await chromium.launch(await launchOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 680 } });
  page.setDefaultTimeout(120_000);
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForFunction('window.layer');
  await page.click('[aria-label="Table: States"]');
  await page.evaluate('wwd.goTo({ center: [-104.8, 39.2], range: 3.3e6 }).then(() => wwd.idle())');
  const { x, y } = await page.evaluate('wwd.toScreen([-103, 40])');
  await page.mouse.click(x, y);
  await page.evaluate('wwd.idle()');
  await page.screenshot({ path: `${repository}docs/images/tutorial.jpg`, quality: 85 });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
