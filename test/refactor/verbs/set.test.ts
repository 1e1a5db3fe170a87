import { toJson } from '../../../generator/syntax/plain';
import { parseEdits } from '../../../refactor/fields/parse';
import { setBot, setLayer, setTest } from '../../../refactor/verbs/set';
import { edited } from '../../support/check';
import { load, oneBot, oneBot2026 } from '../../support/memory';
import { EXCEPTIONS, failure, NAMESAKES, NAMESAKES_2026, outcome } from '../../support/refactor';

describe('an edit', () => {
  const definition = (
    before: object,
    edits: string[],
    unsets: string[] = [],
    make = oneBot2026,
  ) => {
    const { after } = setTest(
      load(make({ tests: { t: before } })),
      't',
      {},
      parseEdits(edits, unsets),
    );
    return toJson(after.roster.catalog.suites.get('s')!.tests[0].definition);
  };

  test.each<[object, string[], object]>([
    [
      {},
      ['swarming.shards=8', 'ci_only=true', 'x=null', 'y=NaN'],
      { swarming: { shards: 8 }, ci_only: true, x: null, y: 'NaN' },
    ],
    [{}, ['description=a=b c', 'test="q"', 'z='], { description: 'a=b c', test: 'q', z: '' }],
    [
      {},
      ['swarming.dimensions.os=10.10', 'swarming.dimensions.gpu=null'],
      { swarming: { dimensions: { os: '10.10', gpu: null } } },
    ],
    [
      {},
      ['swarming={"dimensions": {"os": 10.10}, "shards": 2}'],
      { swarming: { dimensions: { os: '10.10' }, shards: 2 } },
    ],
    [{}, ['args+=30', 'args+=null', 'args+={"a": 1}'], { args: ['30', 'null', '{"a": 1}'] }],
    [{ args: ['-f', 'a'] }, ['args+=-f', 'args+=b'], { args: ['-f', 'a', '-f', 'b'] }],
    [{ args: ['-f', 'a'] }, ['args+=-f', 'args+=a'], { args: ['-f', 'a'] }],
    [{ tags: ['a'] }, ['tags+=a', 'tags+=b'], { tags: ['a', 'b'] }],
    [{ args: ['a', 'b'] }, ['args-=a', 'args-=c', 'args+=d'], { args: ['b', 'd'] }],
    [{ args: ['-a', '1', '-c', '-b', '1'] }, ['args-=-b', 'args-=1'], { args: ['-a', '1', '-c'] }],
    [{ merge: { args: ['a'] }, x: 1 }, ['merge.args-=a'], { x: 1 }],
    [{ args: ['a', 'b', 'c'] }, ['args[1]=x', 'args[3]=y'], { args: ['a', 'x', 'c', 'y'] }],
    [{ args: ['a', 'b', 'c'] }, ['args=["z", "a", "c"]'], { args: ['z', 'a', 'c'] }],
    [{ env: { 'a.b': 1 } }, ['env.a.b=2', 'env["c.d=e"]=3'], { env: { 'a.b': 2, 'c.d=e': 3 } }],
    [{}, ['["arg"]=1'], { arg: 1 }],
  ])('turns %j with %j into %j', (before, edits, after) => {
    expect(definition(before, edits)).toEqual(after);
  });

  test('makes the list items on the way, and --unset takes the parents that it empties', () => {
    const sets = (...items: object[]) => ({ swarming: { dimension_sets: items } });
    expect(definition({}, ['swarming.dimension_sets[1].os=Mac'], [], oneBot)).toEqual(
      sets({}, { os: 'Mac' }),
    );
    expect(definition(sets({ os: 'Mac' }), [], ['swarming.dimension_sets[0].os'], oneBot)).toEqual(
      {},
    );
    expect(
      definition(sets({ os: 'a' }, { os: 'b' }), [], ['swarming.dimension_sets[0].os'], oneBot),
    ).toEqual(sets({}, { os: 'b' }));
  });

  test.each([
    ['shards', '2 "shards" is not an edit'],
    ['a..b=1', '2 "a..b" is not the path of a field'],
    ['[0]=1', '2 "[0]" is not the path of a field'],
    ['swarming.shard=1', '2 "shard" is not a known field\nDid you mean "shards"?'],
    ['swarming+=1', '2 "swarming" is a mapping, not a list'],
    ['args.x=1', '2 "args" is a list, not a mapping'],
    ['args[2]=1', '2 "args" has 1 item there, so the next is [1]'],
    [
      'swarming.shards=many',
      'nothing was changed\n"shards" must be an integer, not the string "many"',
    ],
  ])('refuses %s', (edit, message) => {
    expect(
      failure(NAMESAKES, (project) => setTest(project, 'net', {}, parseEdits([edit]))),
    ).toContain(message);
  });

  test("keeps a changed item's comment, and takes a removed one's along", () => {
    const tree = edited(
      NAMESAKES,
      'test_suites.yaml',
      'args: [--old]',
      'args:\n      - --old # why',
    );
    const text = (...edits: string[]) =>
      outcome(tree, (project) => setTest(project, 'net', {}, parseEdits(edits))).files[
        'test_suites.yaml'
      ];
    expect(text('args[0]=--new')).toContain('- --new # why\n');
    expect(text('args-=--old', 'args+=--new')).not.toContain('why');
  });
});

describe('set test', () => {
  const twice = edited(NAMESAKES, 'test_suites.yaml', '  pixel: {}', '  net: {}\n  pixel: {}');

  test('never guesses among definitions', () => {
    expect(failure(twice, (project) => setTest(project, 'net', {}, parseEdits(['a=1'])))).toBe(
      '2 "net" has 2 definitions\nGive one of:\n  --in common\n  --in gpu\n  --all',
    );
    expect(
      failure(twice, (project) =>
        setTest(project, 'net', { suites: ['extra'] }, parseEdits(['a=1'])),
      ),
    ).toBe('2 the suite "extra" has no test "net"\nIt is defined in "common" and "gpu".');
  });

  test.each([{ all: true }, { suites: ['common'] }, { suites: ['all'] }])(
    'with %j changes only what the edit touches',
    (choice) => {
      expect(
        outcome(twice, (project) => setTest(project, 'net', choice, parseEdits(['args-=--old'])))
          .files,
      ).toEqual({
        'test_suites.yaml': String(twice['test_suites.yaml']).replace('    args: [--old]\n', ''),
      });
    },
  );

  test('names the later layer that still decides', () => {
    const tree = {
      ...NAMESAKES,
      [EXCEPTIONS]: 'net:\n  modifications:\n    Linux:\n      swarming: {shards: 3}\n',
    };
    expect(
      outcome(tree, (project) => setTest(project, 'net', {}, parseEdits(['swarming.shards=9'])))
        .notes,
    ).toEqual([
      `On "Linux", swarming.shards is 3, since exception net still decides it. (${EXCEPTIONS}:4)`,
    ]);
  });

  test('gives the key of a test that is named as it runs', () => {
    expect(failure(NAMESAKES, (project) => setTest(project, 'pixel_tests', {}, []))).toBe(
      '2 no suite has the key "pixel_tests"\nThe test that runs under that name has the key "pixel".',
    );
  });

  test('says what is already so', () => {
    expect(
      outcome(NAMESAKES, (project) =>
        setTest(project, 'net', {}, parseEdits(['swarming.shards=2'], ['absent'])),
      ),
    ).toEqual({
      files: {},
      notes: ['"net" is already written that way. (test_suites.yaml:3)'],
    });
  });
});

test("set bot names the mixin that overrides the bot's own dimension", () => {
  expect(
    outcome(NAMESAKES_2026, (project) =>
      setBot(project, 'Linux main', parseEdits(['swarming.dimensions.os=Noble'])),
    ).notes,
  ).toEqual([
    'On "Linux", swarming.dimensions.os is Jammy, since mixin jammy still decides it. (mixins.yaml:6)',
  ]);
});

test('set mixin and set variant change one line', () => {
  expect(
    outcome(NAMESAKES_2026, (project) =>
      setLayer(project, 'mixin', 'fast', parseEdits(['args[0]=--faster'])),
    ).files,
  ).toEqual({
    'mixins.yaml': String(NAMESAKES_2026['mixins.yaml']).replace('--fast', '--faster'),
  });
  expect(
    outcome(NAMESAKES_2026, (project) =>
      setLayer(project, 'variant', 'NEW', parseEdits(['identifier=12'])),
    ).files,
  ).toEqual({
    'variants.yaml': "NEW:\n  identifier: '12'\n  mixins: [fast]\n",
  });
  expect(failure(NAMESAKES, (project) => setLayer(project, 'mixin', 'm', []))).toBe(
    '2 this directory is of the 2018 edition, which has no mixins',
  );
});
