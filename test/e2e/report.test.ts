import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { Sandbox } from '../support/command';
import { savePageCounts } from '../support/page-counts';
import { describeWith, launchChromium } from '../support/programs';

const NASTY = '</script><b>';

describeWith('chromium', 'the report in a browser', () => {
  let browser: Browser;
  let page: Page;
  let example: string;
  let address: string;
  let trouble: string[];

  beforeAll(async () => {
    const box = Sandbox.example()
      .edit('testing/buildbot/waterfalls.yaml', 'Android Phone Tests:', `${NASTY}:`)
      .commit();
    box.edit('testing/buildbot/test_suites.yaml', 'shards: 6', 'shards: 7');
    expect(box.run('report', '-o', 'r.html', '--base', 'HEAD').stdout).toBe(
      'Wrote r.html, with 13 bots.\n',
    );
    example = pathToFileURL(box.path('r.html')).href;
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  beforeEach(async () => {
    [trouble, address] = [[], example];
    page = await browser.newPage();
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => trouble.push(message.text()));
    page.on(
      'request',
      (request) => request.url().startsWith(address) || trouble.push(request.url()),
    );
    await page.goto(address);
  });
  afterEach(async () => {
    await savePageCounts(page);
    await page.close();
    expect(trouble).toEqual([]);
  });

  const cell = (name: string) => page.getByRole('gridcell', { name });
  const panel = async (text: string) => {
    await page.locator('#panel', { hasText: text }).waitFor();
    return page.locator('#panel').innerText();
  };

  test("a bot's name is text, and the link to its cell survives a reload", async () => {
    await cell(`net_unittests on ${NASTY}`).click();
    await page.reload();
    expect(await panel('net_unittests')).toMatch(
      /on <\/script><b> \(lantern.android\)[^]*swarming.shards: 3\s+suite common_gtests\s+test_suites.yaml:\d+/,
    );
    expect(await page.locator('#panel b').count()).toBe(0);
  });

  test('exceptions and experiments stand out', async () => {
    const colours = await Promise.all(
      [
        'base_unittests on Mac Tests',
        'layout_tests on Mac Tests',
        'site_isolation_browser_tests on Mac Tests',
      ].map((name) => cell(name).evaluate((element) => getComputedStyle(element).backgroundColor)),
    );
    expect(new Set(colours).size).toBe(3);
    await cell('site_isolation_browser_tests on Win10 Tests (dbg)').click();
    expect(await panel('does not run')).toContain('remove_from lists "Win10 Tests (dbg)"');
  });

  test('it is searched and walked by keyboard', async () => {
    await page.keyboard.press('/');
    await page.keyboard.type('win10 unittests');
    expect(await page.locator('#count').innerText()).toBe('2 of 13 bots, 3 tests');
    for (const key of ['Enter', 'ArrowRight', 'ArrowDown']) await page.keyboard.press(key);
    expect(await panel('(dbg)')).toMatch(/media_unittests\s+on Win10 Tests \(dbg\)/);
    await page.keyboard.press('Escape');
    expect(await page.locator('#panel').isHidden()).toBe(true);
  });

  test('it has the capacity and the changes', async () => {
    await page.getByRole('link', { name: 'Capacity' }).click();
    await page.locator('#capacity').waitFor();
    expect(await page.locator('#capacity table').last().locator('.bar').count()).toBe(8);
    await page.getByRole('link', { name: 'Changes' }).click();
    await page.locator('#changes').waitFor();
    expect(await page.locator('#changes').innerText()).toContain('~ swarming.shards: 6 → 7');
  });

  test('it follows the system into the dark, and can be switched', async () => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
    await page.getByRole('button', { name: 'Light or dark' }).click();
    expect(await background()).toBe(light);
  });

  const open = async (box: Sandbox, args: string[], hash = '') => {
    expect(box.run('report', '-o', 'r.html', ...args).stderr).toBe('');
    address = pathToFileURL(box.path('r.html')).href;
    await page.goto(address + hash);
  };
  const scripts = (...names: string[]) => ({
    scripts: names.map((name) => ({ name, script: `${name}.py` })),
  });

  test.each([1280, 390])('long names stay apart and uncut, %i pixels wide', async (width) => {
    await page.setViewportSize({ width, height: 664 });
    const ends = ['tests', 'tests 8086:9bc5', 'tests 10de:2184'];
    const tests = scripts(...ends.map((end) => `webgl2_conformance_d3d11_passthrough_${end}`));
    const bot = 'Win10 FYI x64 Experimental Release with a long name';
    const bots = { [`${bot} (NVIDIA)`]: tests, [`${bot} (Intel)`]: tests };
    await open(new Sandbox({ 'ci.json': bots }), ['--specs', '.']);
    const shown = (selector: string) =>
      page
        .locator(selector)
        .evaluateAll((all) =>
          all.map((each) => each.scrollWidth <= each.clientWidth && each.textContent),
        );
    expect(await shown('[role=columnheader]')).toEqual(
      [/^webgl2.*tests$/, /^webgl2.*10de:2184$/, /^webgl2.*8086:9bc5$/].map((each) =>
        expect.stringMatching(each),
      ),
    );
    expect((await shown('[role=rowheader] span:first-child')).sort().join()).toMatch(
      /^Win10.*Intel.*,Win10.*NVIDIA/,
    );
  });

  test('on a phone, the chosen cell and its values are both in sight', async () => {
    await page.setViewportSize({ width: 390, height: 664 });
    await cell('net_unittests on Linux Tests (dbg)').click();
    await panel('net_unittests');
    const inSight = (selector: string) =>
      page.locator(selector).evaluateAll(
        (all) =>
          all.filter((each) => {
            const { left, right, top, bottom } = each.getBoundingClientRect();
            return [top + 2, bottom - 2].every((y) =>
              each.contains(document.elementFromPoint((left + right) / 2, y)),
            );
          }).length,
      );
    expect(await inSight('#chosen')).toBe(1);
    expect(await inSight('#panel td:first-child')).toBeGreaterThanOrEqual(4);
    await page.getByRole('button', { name: 'Close' }).click();
    expect(await page.getByRole('columnheader').first().isVisible()).toBe(true);
  });

  test('"Changed" has renamed bots, lost tests, and changes outside the tests', async () => {
    const same = scripts('same');
    const box = new Sandbox({
      'ci.json': { old: scripts('a', 'b'), loser: scripts('c', 'd'), builder: { ...same }, same },
    }).commit();
    const builder = { ...same, additional_compile_targets: ['all'] };
    box.write({ 'ci.json': { new: scripts('a', 'b'), loser: scripts('c'), builder, same } });
    await open(box, ['--specs', '.', '--base', 'HEAD'], '#only=changed');
    const bots = await page.locator('[role=rowheader] span:first-child').allInnerTexts();
    expect(bots.sort()).toEqual(['builder', 'loser', 'new']);
    expect(await page.getByRole('gridcell').count()).toBe(3);
    await cell('b on new').click();
    expect(await panel('Since the base')).toContain('The bot was old (ci).');
    await cell('d on loser: no longer run').click();
    expect(await panel('not run')).toContain('The bot has lost this test.');
  });

  test('it leads with the commit queue, and shows the copy of a bot that a trybot runs', async () => {
    const generated = 'infra/config/generated';
    const spec = (shards: number) => ({
      linux: {
        gtest_tests: [
          { name: 'unit', test: 'unit', swarming: { dimensions: { os: 'Linux' }, shards } },
        ],
      },
    });
    const tryFile = (name: string) => `${generated}/builders/try/${name}/targets/ci.json`;
    const box = new Sandbox({
      [`${generated}/builders/ci/linux/targets/ci.json`]: spec(2),
      [tryFile('linux-try')]: spec(2),
      [tryFile('twin-try')]: spec(2),
      [`${generated}/luci/commit-queue.cfg`]: `config_groups {
        gerrit { projects { ref_regexp: "refs/heads/main" } }
        verifiers { tryjob { builders { name: "p/try/linux-try" } builders { name: "q/try/far" } } }
      }`,
    }).commit();
    await open(box, ['--base', 'HEAD'], '#q=linux-try');
    expect(await page.locator('#queue').isHidden()).toBe(true);
    await cell('unit on linux: 2 shards').waitFor();

    await page.goto((address = 'about:blank'));
    await open(box.write({ [tryFile('linux-try')]: spec(5) }), ['--base', 'HEAD'], '#only=changed');
    expect(await page.locator('#count').innerText()).toBe('0 of 1 bot (+1 on trybots), 1 test');
    await page.getByRole('link', { name: 'Commit queue: 2 → 5 tasks a run (+3).' }).click();
    await page.locator('#changes', { hasText: /\+3\s*2\s*5\s*linux-try/ }).waitFor();
    await page.getByRole('link', { name: 'linux (as linux-try runs it)' }).click();
    await cell('unit on linux: 5 shards').waitFor();
    await page.getByRole('link', { name: 'Capacity' }).click();
    await page.locator('#capacity').waitFor();
    expect(await page.locator('#capacity').innerText()).toMatch(
      /^One commit-queue run is 5 tasks on 1 trybot[^]*known here: q\/try\/far[^]*2 Swarming tasks/,
    );
  });

  test('it shows specs too', async () => {
    const box = new Sandbox({
      'ci.json': {
        bot: {
          scripts: [{ name: 'lint', script: 'l.py' }],
          skylab_tests: [{ name: 'tast', shards: 3 }],
        },
      },
    });
    await open(box, ['--specs', '.']);
    await cell('tast on bot: 3 shards, on Skylab').waitFor();
    await cell('lint on bot').click();
    expect(await panel('lint')).toContain('script: l.py');
  });
});
