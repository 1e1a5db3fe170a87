import { check, findings } from '../../support/check';
import { oneBot2026 } from '../../support/memory';

const LINUX = { swarming: { dimensions: { os: 'Ubuntu|Debian', gpu: null } } };
const tree = (run: string) =>
  oneBot2026({
    tests: { web_tests: LINUX, renamed: { test: 'net_tests', ...LINUX } },
    more: {
      'bbgen.yaml': `run:\n  ${run}`,
      'kept.json': { Old: { scripts: [{ name: 'lint', script: 'lint.py' }] } },
    },
  });

test.each([
  'commands: {web_tests: [jest, "--shard=${shard_number}/${shards}", "${ISOLATED_OUTDIR}"]}',
  'commands: {net_tests: [sh, -c, "cd ${HOME}; echo $$ ${buildername}"], lint: [./my tool, x]}',
  'runners: {mac: {os: Mac}, linux: {os: [Linux, Debian]}}',
  'build_dir: out/Release',
])('%s is sound', (run) => expect(check(tree(run), 'run-settings')).toEqual([]));

test.each([
  ['commands: {web_test: [x]}', 'no bot runs the target "web_test"', 'Did you mean "web_tests"?'],
  ['commands: {lint: []}', 'the command of "lint" has no program', undefined],
  ['commands: {lint: [npx jest]}', `"npx jest" is taken for one program's name`, 'No shell'],
  ['commands: {lint: [x, "${shard_idx}"]}', 'there is no variable ${shard_idx}', '${shard_index}'],
  ['commands: {lint: [x, "${SHARDS}"]}', 'there is no variable ${SHARDS}', '${shards}'],
  ['commands: {lint: [x, "${colour}"]}', 'there is no variable ${colour}', '--var'],
  ['commands: {lint: [x, $shards]}', '$shards is filled in only with braces', '${shards}'],
  [
    'runners: {linux: {os: ubuntu}}',
    'no runner has os:Ubuntu|Debian, which "renamed" asks for',
    'github',
  ],
])('%s is a warning', (run, message, hint) => {
  const found = findings(tree(run)).filter(({ rule }) => rule === 'run-settings');
  expect(found).toMatchObject([{ file: 'bbgen.yaml', line: 2, severity: 'warning', message }]);
  if (hint) expect(found[0]?.hint).toContain(hint);
});

test.each(['comands: {}', 'launcher: chrome', 'commands: {lint: npx jest}', 'runners: [linux]'])(
  '%s does not fit the schema',
  (run) => expect(check(tree(run), 'schema')).toHaveLength(1),
);
