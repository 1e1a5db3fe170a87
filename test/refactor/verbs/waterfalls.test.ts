import { outcome } from '../../support/refactor';
import {
  BUOY,
  command,
  expectEdit,
  HARBOUR,
  notesOf,
  PIER,
  refusalOf,
  swapped,
  withExceptions,
} from '../harbour';

const TRY = `  {\n    'name': 'port.try',\n    'machines': {\n${BUOY}    },\n  },\n`;
const NAMED = {
  ...withExceptions(
    "{\n  'hull_tests': {\n    'remove_from': [\n      # port.ci\n      'Pier port.ci',\n    ],\n  },\n}\n",
  ),
  'bbgen.yaml': 'mirrors:\n  rel: [Buoy, Pier port.ci]\ninfra_config_dir: infra\n',
  'infra/autoshard_exceptions.json': '{"port.ci": {"Pier": {"mast_tests": {"shards": 3}}}}',
};
const filesAfter = (line: string) => outcome(NAMED, command(line)).files;

test('a new waterfall takes its place in the order, and goes without a trace', () => {
  expectEdit(HARBOUR, 'add waterfall port.fyi', {
    waterfalls: [[TRY, `  {\n    'name': 'port.fyi',\n    'machines': {},\n  },\n${TRY}`]],
  });
  expectEdit(HARBOUR, 'add waterfall a mixins+=fast\nadd waterfall a\nremove waterfall a', {});
});

test("set changes a waterfall's own fields", () => {
  const { files } = outcome(HARBOUR, command('set waterfall port.try mixins+=fast'));
  expect(files['waterfalls.pyl']).toContain("'port.try',\n    'mixins': ['fast'],\n    'machines'");
});

test.each([
  ['The following builder groups have moved.', true],
  ['These bots are slow.', false],
])('"%s" outlives the waterfall below it: %s', (comment, stays) => {
  const tree = swapped(HARBOUR, {
    waterfalls: [
      ['[\n', `[\n  # ${comment}\n`],
      ...(stays ? [[BUOY, `      # Afloat.\n${BUOY}`] as const] : []),
    ],
  });
  const { files } = outcome(tree, command('remove waterfall port.ci'));
  expect(files['waterfalls.pyl'].includes(comment)).toBe(stays);
});

test.each(['add waterfall perf', 'rename waterfall port.ci perf'])(
  '%s does not overwrite hand-written bots',
  (line) => {
    const tree = { ...HARBOUR, 'perf.json': '{"P": {"gtest_tests": [{"test": "t"}]}}' };
    expect(refusalOf(tree, line)).toMatch(/^1 .*perf.json, which is hand-written/);
  },
);

test('remove takes every mention of its bots along', () => {
  expect(filesAfter('remove waterfall port.ci --keep-unused')).toEqual({
    'waterfalls.pyl': `[\n${TRY}]\n`,
    'test_suite_exceptions.pyl': '{}\n',
    'bbgen.yaml': 'mirrors:\n  rel: [Buoy]\ninfra_config_dir: infra\n',
    'infra/autoshard_exceptions.json': '{}',
  });
});

test('rename keeps the order, and follows full names and headings', () => {
  expectEdit(HARBOUR, 'rename waterfall port.try bay', {
    waterfalls: [
      [TRY, ''],
      ['[\n', `[\n${TRY.replace('port.try', 'bay')}`],
    ],
  });
  const { 'waterfalls.pyl': _, ...others } = filesAfter('rename waterfall port.ci port.main');
  expect(Object.keys(others)).toHaveLength(3);
  for (const [name, text] of Object.entries(others))
    expect(text).toBe(NAMED[name].replaceAll('port.ci', 'port.main'));
  expect(refusalOf(HARBOUR, 'rename waterfall port.ci port.try')).toMatch(
    /^1 .*already a waterfall/,
  );
});

describe('move bot', () => {
  test('takes its text and its comment along', () => {
    const pier = `      # Pier is slow.\n${PIER}`;
    expectEdit(swapped(HARBOUR, { waterfalls: [[PIER, pier]] }), 'move bot Pier --to port.try', {
      waterfalls: [
        [pier, ''],
        [BUOY, BUOY + pier],
      ],
    });
  });

  test('keeps its exceptions, mirrors and shards', () => {
    const files = filesAfter('move bot Pier --to port.try');
    expect(files['test_suite_exceptions.pyl']).toContain("'Pier port.try'");
    expect(files['bbgen.yaml']).toContain('Pier port.try');
    expect(Object.keys(JSON.parse(files['infra/autoshard_exceptions.json']))).toEqual(['port.try']);
  });

  test("says when the waterfalls' mixins differ", () => {
    const script = 'set waterfall port.try mixins+=fast\nmove bot Pier --to port.try';
    expect(notesOf(HARBOUR, script)).toEqual([expect.stringContaining('now has the mixins of')]);
  });

  test('refuses a taken name, and an exception that would wake', () => {
    const script = 'add bot Pier --in port.try\nmove bot "Pier port.ci" --to port.try';
    expect(refusalOf(HARBOUR, script)).toMatch(/^1 line 2: .*already a bot "Pier"/);
    const tree = withExceptions("{'hull_tests': {'remove_from': ['Pier port.try']}}");
    expect(refusalOf(tree, 'move bot Pier --to port.try')).toMatch(/^1 .*would apply/);
  });
});
