import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { parseTrace } from '../../integrations/traces/events';
import { interactionsIn } from '../../integrations/traces/interactions';
import { Sandbox } from '../support/command';
import { describeWith, launchChromium } from '../support/programs';

/** Times are given in milliseconds. */
function event(ph: string, name: string, times: Record<string, number>, more = {}) {
  return {
    ph,
    name,
    pid: 1,
    tid: 1,
    ...Object.fromEntries(Object.entries(times).map(([key, ms]) => [key, ms * 1000])),
    ...more,
  };
}
const marker = (name: string, start: number, more = {}) => [
  event('S', `Interaction.${name}`, { ts: start }, { id: '0x1', ...more }),
  event('F', `Interaction.${name}`, { ts: start + 1 }, { id: '0x1', ...more }),
];
const read = (events: object[]) =>
  interactionsIn(parseTrace(Buffer.from(JSON.stringify(events)), 'trace'));

const BUSY = [
  event('M', 'thread_name', {}, { args: { name: 'Main' } }),
  event('e', 'Interaction.Scroll', { ts: 300, tts: 140 }, { id2: { local: '0x1' } }),
  event('b', 'Interaction.Scroll', { ts: 100, tts: 40 }, { id2: { local: '0x1' } }),
  event('B', 'outer', { ts: 280, tts: 120 }),
  event('X', 'inner', { ts: 281, dur: 5, tts: 121, tdur: 5 }),
  event('E', '', { ts: 340, tts: 170 }),
  event('X', 'raster', { ts: 200, dur: 200, tts: 0, tdur: 150 }, { tid: 2 }),
];

test('thread time uses one formula on the same thread and another elsewhere', () => {
  expect(read(BUSY)).toEqual([
    {
      label: 'Scroll',
      repeatable: false,
      start: 100,
      end: 300,
      thread_time: [
        { pid: 1, tid: 1, name: 'Main', overlap: 20 },
        { pid: 1, tid: 2, name: null, overlap: 37.5 },
      ],
    },
  ]);
});

test('the command reads both layouts, gzip, and a list that was never closed', () => {
  const list = JSON.stringify(BUSY);
  const box = new Sandbox({
    list,
    object: { traceEvents: BUSY },
    zipped: gzipSync(list),
    open: `${list.slice(0, -1)},\n`,
    other: '{}',
  });
  for (const file of ['list', 'object', 'zipped', 'open'])
    expect(box.json('interactions', file).interactions).toEqual(read(BUSY));
  expect(box.run('interactions', 'list').stdout).toContain(
    'Scroll        0.00  200.00  37.50  thread (1:2)\n                            20.00  Main (1:1)\n',
  );
  expect(box.run('interactions', 'other')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a trace'),
  });
});

test.each([
  ['A/b/repeatable', 'A/b', true],
  ['A/', 'A/', false],
  ['/b', '/b', false],
])('%s has the label %s', (name, label, repeatable) => {
  expect(read(marker(name, 5))).toEqual([
    { label, repeatable, start: 5, end: 6, thread_time: null },
  ]);
});

test('unpaired ends and begins are passed over, and local ids stay in their process', () => {
  const [begin, end] = marker('A', 5, { id: undefined, id2: { local: '0x1' } });
  expect(read([begin, { ...end, pid: 2 }, marker('B', 1)[1]])).toEqual([]);
  expect(read([...marker('A/repeatable', 1), ...marker('A/repeatable', 3)])).toHaveLength(2);
});

test.each([
  [marker('A/b', 1), 'the marker "Interaction.A/b" has the unknown flag "b"'],
  [marker('A/repeatable,', 1), 'has the unknown flag ""'],
  [marker('', 1), 'has no label'],
  [
    [...marker('A', 1), ...marker('A/repeatable', 3)],
    'the label "A" is used 2 times, so each use must be "Interaction.A/repeatable"',
  ],
  [
    [...marker('A/repeatable', 1), ...marker('A/repeatable', 3, { tid: 2 })],
    'is used on two threads, 1:1 and 1:2',
  ],
  [
    [marker('A', 1)[0], marker('A', 1, { tid: 2 })[1]],
    'begins on thread 1:1 and ends on thread 1:2',
  ],
])('refuses %#', (events, message) => {
  expect(() => read(events)).toThrow(message);
});

describeWith('chromium', 'a trace that Chromium records', () => {
  test('has the interaction that the page marks', async () => {
    const box = new Sandbox({
      'page.html': `<script>
        console.time('Interaction.X');
        for (const end = performance.now() + 30; performance.now() < end; );
        console.timeEnd('Interaction.X');
      </script>`,
    });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await browser.startTracing(page, {
        path: box.path('trace.json'),
        categories: ['blink.console', 'toplevel'],
      });
      await page.goto(pathToFileURL(box.path('page.html')).href);
      await browser.stopTracing();
    } finally {
      await browser.close();
    }
    const [interaction, ...others] = box.json('interactions', 'trace.json').interactions;
    expect([interaction.label, others]).toEqual(['X', []]);
    expect(interaction.end - interaction.start).toBeGreaterThan(25);
  });
});
