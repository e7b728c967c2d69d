// The playground in headless Chromium, and briefly in Firefox. Screenshots go to build/screenshots/.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { failureRate, simulate } from '../../dist/simulation/index.js';
import { ROOT } from '../support/command.js';

let server;
let browser;

beforeAll(async () => {
  const config = { root: join(ROOT, 'web'), logLevel: 'warn', preview: { host: '127.0.0.1', port: 0 } };
  await build(config);
  server = await preview(config);
  browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ??
      execFileSync('sh', ['-c', 'command -v chromium || command -v chromium-browser'], { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
  });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

async function open(hash = '', options = {}) {
  const [url] = server.resolvedUrls.local;
  const page = await browser.newPage({ viewport: { width: 1120, height: 860 }, ...options });
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('request', (request) => !request.url().startsWith(url) && troubles.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(url + hash);
  return page;
}

const expectText = (page, selector, text) =>
  expect.poll(() => page.textContent(selector), { timeout: 30_000 }).toContain(text);
const screenshot = (page, name) =>
  page.screenshot({ path: join(ROOT, `build/screenshots/${name}.png`), fullPage: true });

test('it opens past half the distance, and follows the sliders and the decoder', async () => {
  const page = await open();
  await expectText(page, '#details', '170 errors and 0 erasures: 27 past half the distance');
  await expectText(page, '#list', 'Past half the distance!');
  expect([
    await page.locator('.fibre').count(),
    await page.locator('.cell', { hasText: '✕' }).count(),
    page.workers().length,
  ]).toEqual([49, 170, 1]);
  expect(await page.getAttribute('#scale', 'aria-label')).toBe(
    '170 errors: past Half the distance (143), within Guaranteed (174), within Expected (184), within Johnson radius (205)',
  );
  await page.fill('#erasures', '7');
  await expectText(page, '#details', '7 erasures');
  await page.locator('#erasures').blur();
  await screenshot(page, 'decode');
  await page.selectOption('[name=decoder]', 'unique');
  await expectText(page, '#verdict', '✕ Too much damage');
  await page.fill('#errors', '140');
  await expectText(page, '#verdict', '✓ Recovered');
  await page.selectOption('[name=q]', '16');
  await expectText(page, '#facts', 'become 4096');
  await expectText(page, '#verdict', '✓ Recovered');
});

test('clicks, drags and keys damage the word, and the address brings it back', async () => {
  const page = await open('#q=4&m=15&text=Hi');
  await expectText(page, '#details', '0 errors');
  await page.click('#cell-63');
  await page.hover('#cell-0');
  await page.mouse.down();
  await page.hover('#cell-20');
  await page.mouse.up();
  await expectText(page, '#details', '7 errors');
  await page.focus('[name=tool][value=error]');
  for (const key of ['ArrowRight', 'Tab', 'Tab', 'ArrowDown', 'Space', 'ArrowRight', 'Enter'])
    await page.keyboard.press(key);
  await expectText(page, '#details', '7 errors and 2 erasures');
  expect([await page.textContent('#cell-1'), await page.textContent('#cell-5')]).toEqual(['?', '?']);
  await expect.poll(() => page.url()).toMatch(/tool=erasure.*damage=g/);
  const again = await open(new URL(page.url()).hash);
  await expectText(again, '#list', 'Hi');
  expect(await again.textContent('#grid')).toBe(await page.textContent('#grid'));
});

test('typed text stays text, and is cut between characters', async () => {
  const page = await open();
  await page.fill('[name=text]', '<img src=x><b>é€😀');
  await expectText(page, '#list code', '<img src=x><b>é€😀');
  expect(await page.locator('#list img, #list b').count()).toBe(0);
  await page.fill('[name=text]', `a${'€'.repeat(9)}`);
  await expectText(page, '#room', 'only 24 bytes fit');
  expect(await page.textContent('#list code')).toBe(`a${'€'.repeat(7)}`);
});

test.each([
  ['#q=6', 'q must be a prime power up to 16'],
  ['#q=4&m=76', 'm must be an integer from 0 to 75, but is 76'],
  ['#m=<b>', 'm must be a whole number'],
  ['#s=5&ell=2', 'ℓ must be at least s = 5'],
  ['#q=16&s=40&ell=90', 'would need about'],
])('%s gets an explanation', async (hash, explanation) => {
  const page = await open(hash);
  await expectText(page, '#problem', explanation);
  expect(await page.isVisible('#grid')).toBe(false);
});

test('a decode that takes long gives way to the next', async () => {
  const page = await open('#q=16&m=400&s=5&ell=14&damage=mmm');
  await page.selectOption('[name=decoder]', 'unique');
  await expectText(page, '#verdict', '✓ Recovered');
});

test('a simulation gives the counts that Node.js does, draws as it goes, and can be stopped', async () => {
  const page = await open('#view=simulate&q=4&m=15&decoder=power&ell=2&from=26&to=28&trials=2000');
  await page.click('#run');
  await expectText(page, '#run-status', 'Done: 6,000 words');
  const { points } = simulate({
    code: { q: 4, m: 15 },
    decoder: { name: 'power', ell: 2 },
    errors: [26, 27, 28],
    trials: 2000,
  });
  expect(await page.locator('#counts td:nth-child(3)').allTextContents()).toEqual(
    points.map(({ successes }) => String(successes)),
  );
  await screenshot(page, 'simulate');
  await page.fill('[name=trials]', '1000000000');
  await page.click('#run');
  await page.waitForSelector('#plot svg');
  await page.click('#run');
  await expectText(page, '#run-status', 'Stopped after');
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);
});

test('Power decoding reaches further with a multiplicity', async () => {
  const page = await open('#q=4&m=15&decoder=power&ell=4&text=Hi');
  const scale = () => page.getAttribute('#scale', 'aria-label');
  await expect.poll(scale).toContain('Expected (27)');
  await page.fill('[name=multiplicity]', '2');
  await expect.poll(scale).toContain('Expected (29)');
  await page.fill('#errors', '28');
  await expectText(page, '#details', '28 errors');
  await expectText(page, '#verdict', '✓ Recovered');
  await screenshot(page, 'multiplicity');
});

test.each([
  ['chase', { name: 'chase', positions: 4 }],
  ['kv', { name: 'kv', ell: 4 }],
])('a simulation of noise with %s gives the counts that Node.js does', async (soft, decoder) => {
  const page = await open(
    `#view=simulate&q=4&m=37&channel=noise&soft=${soft}&positions=4&list=4&low=3&high=4&trials=300`,
  );
  await page.click('#run');
  await expectText(page, '#run-status', 'Done: 900 words');
  const { points } = simulate({ code: { q: 4, m: 37 }, decoder, ebn0: [3, 3.5, 4], trials: 300 });
  expect(await page.locator('#counts td:nth-child(3)').allTextContents()).toEqual(
    points.map(({ successes }) => String(successes)),
  );
  expect(await page.isVisible('[name=decoder]')).toBe(false);
  await screenshot(page, soft);
});

test('the streams of ByteCodec work in a browser', async () => {
  const { outputFiles } = await bundle({
    entryPoints: [join(ROOT, 'dist/bytes/index.js')],
    bundle: true,
    write: false,
    globalName: 'bytes',
  });
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.addScriptTag({ content: outputFiles[0].text });
  const text = await page.evaluate(() => {
    const codec = new globalThis.bytes.ByteCodec();
    const damage = new TransformStream({
      transform: (chunk, controller) => controller.enqueue(chunk.map((byte, i) => (i % 40 === 0 ? ~byte : byte))),
    });
    const source = new Blob(['long codes '.repeat(9000)]).stream();
    return new Response(
      source.pipeThrough(codec.encodeStream()).pipeThrough(damage).pipeThrough(codec.decodeStream()),
    ).text();
  });
  expect(text).toBe('long codes '.repeat(9000));
});

test.each([
  '',
  '#q=16&m=400&decoder=power',
  '#q=2&m=2',
  '#view=simulate&trials=5',
  '#view=simulate&q=4&channel=noise&trials=5',
])('"%s" fits a phone', async (hash) => {
  const page = await open(hash, { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
  await expectText(page, '#facts', 'symbols');
  if (hash.includes('simulate')) {
    await page.tap('#run');
    await expectText(page, '#run-status', 'Done');
  } else {
    const before = await page.textContent('#errors-count');
    await page.tap('#cell-0');
    await expect.poll(() => page.textContent('#errors-count')).not.toBe(before);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  if (hash === '') await screenshot(page, 'phone');
});

const PHONE = { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true };

test.each(['#grid', '#errors'])('a swipe that starts on %s scrolls, and changes nothing', async (selector) => {
  const page = await open('', PHONE);
  await page.selectOption('[name=decoder]', 'unique');
  await page.fill('#errors', '143');
  await expectText(page, '#details', '143 errors');
  const session = await page.context().newCDPSession(page);
  for (const sideways of [0, 3]) {
    await page.evaluate((target) => document.querySelector(target).scrollIntoView({ block: 'center' }), selector);
    const before = await page.evaluate(() => scrollY);
    const box = await page.locator(selector).boundingBox();
    const at = (step) => [{ x: box.x + 50 + sideways * step, y: box.y + box.height / 2 - 12 * step }];
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
    for (let step = 1; step <= 12; step++)
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(step) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);
  }
  expect(await page.textContent('#errors-count')).toBe('143');
  await expectText(page, '#verdict', '✓ Recovered');
});

test('another q and back gives what the user had', async () => {
  const page = await open();
  await expectText(page, '#details', '170 errors');
  const before = await page.textContent('#grid');
  await page.selectOption('[name=q]', '4');
  await expectText(page, '#facts', 'become 64');
  await page.selectOption('[name=q]', '7');
  await expectText(page, '#details', '170 errors');
  expect([await page.inputValue('[name=m]'), await page.textContent('#grid')]).toEqual(['55', before]);
});

test.each([
  ['1', '#list'],
  ['99', '#problem'],
])('a slow decode hides what s = %s gave', async (s, selector) => {
  const page = await open(`#q=16&m=400&s=${s}&ell=14&damage=${'m'.repeat(900)}`);
  await page.waitForSelector(s === '1' ? '#details:not(:empty)' : selector, { timeout: 60_000 });
  await page.fill('[name=s]', '5');
  // The note may be left over in the hidden view from a slow start, so one frame must both show it and be judged.
  const shown = await page.waitForFunction(
    (selectors) => {
      const isShown = (node) => node.checkVisibility({ visibilityProperty: true });
      const note = document.querySelector('#verdict');
      if (!isShown(note) || note.textContent !== 'Decoding…') return false;
      return selectors.filter((each) => isShown(document.querySelector(each)));
    },
    [selector, '#details'],
  );
  expect(await shown.jsonValue()).toEqual([]);
});

test.each([
  ['#q=4&m=15&text=Much too long', 'only the 5 bytes that fit'],
  ['#q=2&m=2&text=Hi', 'none of the message fits'],
])('%s says that the message was cut', async (hash, verdict) => {
  await expectText(await open(hash), '#verdict', verdict);
});

test('erasures past the distance leave no radius', async () => {
  const page = await open('#q=7');
  await page.fill('#erasures', '300');
  await expectText(page, '#details', '300 erasures: more erasures than the 287 that can always be filled in');
  expect(`${await page.getAttribute('#scale', 'aria-label')} ${await page.textContent('#scale')}`).not.toMatch(/-\d/);
});

test('the plot keeps its title on a phone, and gets its width when it is shown', async () => {
  const phone = await open('#view=simulate&trials=5', PHONE);
  await phone.tap('#run');
  await expectText(phone, '#run-status', 'Done');
  const edges = await phone.$$eval('#plot text', (texts) => texts.map((text) => text.getBoundingClientRect().right));
  const box = await phone.locator('#plot svg').boundingBox();
  expect(Math.max(...edges)).toBeLessThanOrEqual(box.x + box.width + 1);
  await screenshot(phone, 'phone-plot');
  const page = await open('#view=simulate&trials=60');
  await page.click('#run');
  await page.check('[name=view][value=decode]');
  await expectText(page, '#run-status', 'Done');
  await page.check('[name=view][value=simulate]');
  await expect.poll(async () => (await page.locator('#plot svg').boundingBox())?.width).toBeGreaterThan(1000);
});

test.each([
  ['trials', '0', '“Words a point” must be'],
  ['high', '101', '“From dB” and “To dB” must be'],
])('a complaint about %s has its label, and goes when it is corrected', async (name, value, complaint) => {
  const page = await open('#view=simulate&q=4&channel=noise&low=100&high=100');
  await page.fill(`[name=${name}]`, value);
  await page.click('#run');
  await expectText(page, '#run-status', complaint);
  await page.fill(`[name=${name}]`, '100');
  expect(await page.textContent('#run-status')).toBe('');
});

test.each(['noise', 'bits', 'symbols', 'bursts'])(
  'choosing %s leads to a curve from many failures to few',
  async (channel) => {
    const page = await open('#view=simulate&trials=100');
    await page.selectOption('[name=channel]', channel);
    expect([await page.inputValue('[name=q]'), await page.inputValue('[name=decoder]')]).toEqual(['7', 'gs']);
    if (channel === 'noise' || channel === 'bits') await page.click('#use-example');
    const field = channel === 'noise' ? 'high' : 'most';
    await expect.poll(() => page.getAttribute(`[name=${field}]`, 'placeholder')).toMatch(/^\d/);
    await page.click('#run');
    await expectText(page, '#run-status', 'Done');
    const successes = (await page.locator('#counts td:nth-child(3)').allTextContents()).map(Number);
    expect([Math.min(...successes) < 40, Math.max(...successes) > 85]).toEqual([true, true]);
    await screenshot(page, channel);
  },
);

test('a modulation gives the counts and the exact rate that Node.js does', async () => {
  const page = await open('#view=simulate&channel=noise&modulation=qam16&low=8&high=8');
  await page.click('#run');
  await expectText(page, '#run-status', 'Done');
  const options = { code: { q: 4, m: 37 }, ebn0: 8, modulation: 'qam16' };
  const [, , successes, , , rate] = await page.locator('#counts td').allTextContents();
  expect([Number(successes), rate]).toEqual([
    simulate({ ...options, trials: 200 }).points[0].successes,
    failureRate(options).rate.toPrecision(2),
  ]);
});

test('a worker that fails to load is not blamed on the browser, and the next run starts another', async () => {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.route('**/worker*', (route) => route.abort());
  await page.goto(`${server.resolvedUrls.local[0]}#view=simulate&trials=2`);
  await expectText(page, '#problem', 'Cannot decode: the decoder did not load');
  await page.click('#run');
  await expectText(page, '#run-status', 'the decoder did not load');
  await page.unroute('**/worker*');
  await page.click('#run');
  await expectText(page, '#run-status', 'Done');
});

test.each([
  ['from=0&to=37', 'to', '37'],
  ['from=60', 'from', '60'],
  ['channel=noise&low=1&high=2.2', 'high', '2.2'],
])('Enter runs the sweep %s, which ends where it was told to', async (hash, field, last) => {
  const page = await open(`#view=simulate&q=4&m=15&decoder=unique&trials=2&${hash}`);
  await page.press(`[name=${field}]`, 'Enter');
  await expectText(page, '#run-status', 'Done');
  expect(await page.locator('#counts td:first-child').last().textContent()).toBe(last);
});

test('the sliders have names, and the grid leaves shortcuts to the browser', async () => {
  const page = await open();
  await expectText(page, '#details', '170 errors');
  for (const name of ['Errors', 'Erasures'])
    expect(await page.getByRole('slider', { name, exact: true }).count()).toBe(1);
  const isSwallowed = (altKey) =>
    !document
      .querySelector('#grid')
      .dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft', altKey, cancelable: true }));
  expect([await page.evaluate(isSwallowed, true), await page.evaluate(isSwallowed, false)]).toEqual([false, true]);
});

test.each(['', '&channel=bits&q=8&m=300&decoder=power'])(
  'the table and the points of "%s" use a screen of 320 px',
  async (hash) => {
    const page = await open(`#view=simulate&trials=5${hash}`, { viewport: { width: 320, height: 640 } });
    await page.click('#run');
    await expectText(page, '#run-status', 'Done');
    const [card, table, plot] = await Promise.all(
      ['#simulate-view', '#counts', '#plot svg'].map((each) => page.locator(each).boundingBox()),
    );
    expect(table.x + table.width).toBeLessThan(card.x + card.width);
    const rates = await page.locator('#counts td:last-child').allTextContents();
    expect([rates.includes('≤ 1'), rates.some((rate) => /\d/.test(rate))]).toEqual([false, true]);
    const xs = await page.$$eval('#plot text, #plot [aria-label=dot] *', (marks) =>
      marks.filter((mark) => ['', '▽'].includes(mark.textContent)).map((mark) => mark.getBoundingClientRect().x),
    );
    expect(Math.max(...xs) - Math.min(...xs)).toBeGreaterThan(plot.width / 3);
    await screenshot(page, `narrow${hash.length}`);
  },
);

test("Debian's Firefox decodes and simulates", async () => {
  const executablePath =
    process.env.FIREFOX ?? execFileSync('sh', ['-c', 'command -v firefox-esr'], { encoding: 'utf8' }).trim();
  // Playwright needs a build of its own, where Puppeteer speaks WebDriver BiDi to any.
  const other = await puppeteer.launch({ browser: 'firefox', executablePath });
  onTestFinished(() => other.close());
  const page = await other.newPage();
  const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
  await page.goto(server.resolvedUrls.local[0]);
  await expect.poll(() => textOf('#list'), { timeout: 60_000 }).toContain('Past half the distance!');
  await page.$eval('[name=view][value=simulate]', (element) => element.click());
  await page.$eval('[name=trials]', (element) => {
    element.value = '2';
    element.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await page.click('#run');
  await expect.poll(() => textOf('#run-status'), { timeout: 60_000 }).toContain('Done');
});
