/**
 * Photographs the built pane. `npm run pictures` renews docs/images; with a folder, and optionally a width and the
 * names of tours, it puts every state in every theme there, at its full length.
 */
import { join } from 'node:path';
import { launchBrowser } from '../host/index';
import { User } from './driver';
import { THEMES, TOURS, useTheme } from './tour';

const DOCS = join(__dirname, '..', '..', 'docs', 'images');
/** Each picture's file, and the last thing that it shows. */
const IN_DOCS = {
  purchases: ['pane-inputs.png', '.asks .card'],
  'what-to-buy': ['pane.png', '.buttons'],
  budgets: ['pane-frontier.png', '.statements li >> nth=0'],
  suggestions: ['pane-suggestions.png', '.tick >> nth=-1'],
  'heat-map': ['pane-sweep.png', '.buttons'],
};
const DOCS_WIDTH = 360;
const MARGIN = 7;
const HEIGHT = 720;

async function forDocs(state: string, { page }: User): Promise<void> {
  if (!(state in IN_DOCS)) return;
  const [file, selector] = IN_DOCS[state];
  await page.mouse.move(0, 0);
  await page.evaluate('document.activeElement.blur()');
  const [last, footer] = [await page.locator(selector).boundingBox(), await page.locator('footer').boundingBox()];
  await page.setViewportSize({ width: DOCS_WIDTH, height: Math.round(last.y + last.height + MARGIN + footer.height) });
  // The frame sets the picture off from a white page.
  await page.screenshot({
    path: join(DOCS, file),
    style: '#pane::after { content: ""; position: fixed; inset: 0; border: 1px solid #d1d1d1 }',
  });
  await page.setViewportSize({ width: DOCS_WIDTH, height: HEIGHT });
}

async function forReview(folder: string, width: number, state: string, user: User): Promise<void> {
  const { page } = user;
  await page.mouse.move(0, 0);
  const hidden = await page.locator('#panel').evaluate((panel) => panel.scrollHeight - panel.clientHeight);
  await page.setViewportSize({ width, height: HEIGHT + hidden });
  for (const theme of Object.keys(THEMES) as (keyof typeof THEMES)[]) {
    await useTheme(user, theme);
    await page.screenshot({ path: join(folder, `${theme}-${state}.png`) });
  }
  await page.setViewportSize({ width, height: HEIGHT });
}

async function main([folder, widthText = '320', ...tours]: string[]): Promise<void> {
  const width = Number(widthText);
  const browser = await launchBrowser();
  const options = folder ? { width, height: HEIGHT } : { width: DOCS_WIDTH, context: { deviceScaleFactor: 2 } };
  try {
    for (const tour of folder ? (tours.length > 0 ? tours : Object.keys(TOURS)) : ['walkthrough', 'buying', 'sample']) {
      await TOURS[tour](
        (workbook) => User.open(browser, workbook, options),
        (state, user) => (folder ? forReview(folder, width, state, user) : forDocs(state, user)),
      );
    }
  } finally {
    await browser.close();
  }
}

void main(process.argv.slice(2));
