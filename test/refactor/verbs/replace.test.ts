import {
  BUOY,
  DOCK,
  expectEdit,
  HARBOUR,
  notesOf,
  PIER,
  refusalOf,
  swapped,
  withExceptions,
} from '../harbour';

const moved = (...bots: string[]) =>
  bots.map((bot) => [bot, bot.replace('old_os', 'new_os')] as const);
const OLD_OS = / {2}'old_os': [^]*?\n {2}\},\n/;

test('the new mixin takes the place of the old, which goes unless it is kept', () => {
  const waterfalls = moved(DOCK, PIER, BUOY);
  expectEdit(HARBOUR, 'replace mixin old_os new_os', { waterfalls, mixins: [[OLD_OS, '']] });
  expectEdit(HARBOUR, 'replace mixin old_os new_os --keep-unused', { waterfalls });
});

test.each([
  ['--on Dock --on Buoy', [DOCK, BUOY]],
  ['--in port.ci', [DOCK, PIER]],
  ['--in port.try --on Dock', [DOCK, BUOY]],
  ['--in port.ci --on Dock', [DOCK]],
])('%s chooses the bots', (flags, bots) => {
  expectEdit(HARBOUR, `replace mixin old_os new_os ${flags}`, { waterfalls: moved(...bots) });
});

test('a list that has the new name already only loses the old', () => {
  expectEdit(HARBOUR, 'replace mixin old_os fast --on Dock', {
    waterfalls: [["'old_os', 'fast'", "'fast'"]],
  });
});

describe('a line that other bots share', () => {
  const tree = swapped(HARBOUR, {
    waterfalls: [["'port.ci',\n", "$&    'mixins': ['fast'],\n"]],
    test_suites: [["'hull_tests': {}", "'hull_tests': {'remove_mixins': ['old_os']}"]],
  });

  test('changes only if they are all chosen', () => {
    expect(refusalOf(tree, 'replace mixin fast new_os --on Pier')).toBe(
      '1 waterfalls.pyl:4: "Pier" has "fast" from this line, which is for 1 other bot too; nothing was changed',
    );
    expectEdit(tree, 'replace mixin fast new_os --in port.ci --keep-unused', {
      waterfalls: [[/'fast'/g, "'new_os'"]],
    });
  });

  test('is pointed out if it stays', () => {
    expect(notesOf(tree, 'replace mixin old_os new_os --on Pier')).toEqual([
      '"old_os" stays in 1 place that "Pier" shares with other bots. (test_suites.pyl:4)',
    ]);
  });
});

test('a bot without the old name is refused, unless it has the new one', () => {
  expect(refusalOf(HARBOUR, 'replace mixin fast new_os --on Pier')).toMatch(
    /^1 "Pier" does not have/,
  );
  expect(notesOf(HARBOUR, 'replace mixin new_os old_os --on Pier')).toContain(
    '"Pier" already has "old_os", and not "new_os".',
  );
  expect(refusalOf(HARBOUR, 'replace mixin old_os nwe_os')).toMatch(/^2 .*\nDid you mean "new_os"/);
});

test('a suite can give way to a composition that holds it', () => {
  expectEdit(HARBOUR, 'replace suite core phones', {
    waterfalls: [[/'core'/g, "'phones'"]],
  });
});

test("a variant's exceptions go with it, and that is said", () => {
  const tree = swapped(withExceptions("{'hull_tests one': {'remove_from': ['Buoy']}}\n"), {
    variants: [[/\}\n$/, "  'V3': {\n    'identifier': 'three',\n  },\n}\n"]],
  });
  const line = 'replace variant V1 V3 --on Buoy --keep-unused';
  expectEdit(tree, line, {
    test_suites: [["'V1'", "'V3'"]],
    test_suite_exceptions: [[/.*/, '{}']],
  });
  expect(notesOf(tree, line)).toEqual([expect.stringMatching(/^Also deleted.*"hull_tests one"/)]);
});
