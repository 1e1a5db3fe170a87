import type { Command } from 'commander';
import { defineProgram } from '../../cli/definition';

/** Parses a line without running it, and gives the complaint or the options. */
async function parse(...words: string[]) {
  const program = await defineProgram(undefined);
  let result: unknown;
  for (const command of family(program)) {
    command.configureOutput({ outputError: (text) => (result = text.trim()) });
    if (command.parent) command.action(() => void (result = command.optsWithGlobals()));
  }
  await program.parseAsync(words, { from: 'user' }).catch(() => undefined);
  return result;
}

const family = (command: Command): Command[] => [command, ...command.commands.flatMap(family)];
const wordsOf = (command: Command): string[] =>
  command.parent ? [...wordsOf(command.parent), command.name()] : [];

test('no flag of any command drops a value, or takes a flag for one', async () => {
  for (const command of family(await defineProgram(undefined))) {
    for (const option of command.options.filter(({ required }) => required)) {
      const flag = option.long!;
      expect(await parse(...wordsOf(command), flag, '--quiet')).toContain(`${flag} needs a value`);
      const [first, second = first] = option.argChoices ?? ['1', '2'];
      const result = await parse(...wordsOf(command), flag, first, flag, second);
      if (typeof result === 'object' && first !== second)
        expect(result).toHaveProperty(`${option.attributeName()}.length`, 2);
    }
  }
});

test.each([
  ['--reason a --reason b', 'error: --reason takes one value, and was given two'],
  ['--reason=a --dir x --dir=y', 'error: --dir takes one value, and was given two'],
  ['--reason --dry-run', 'write --reason=--dry-run)'],
  ['--reason --dryrun', '--dryrun is a flag'],
  ['--reason -q because', '-q is a flag'],
  ['--reason --format=json', '--format=json is a flag'],
  ['--dir --dry-run', '--dir needs a value'],
])('disable refuses %s', async (flags, complaint) => {
  expect(await parse('disable', 't', '--on', 'b', ...flags.split(' '))).toContain(complaint);
});

test.each([
  ['--on c', { on: ['b', 'c'] }],
  ['--format json --format json -q -q', { format: 'json', quiet: true }],
  ['--reason=--dry-run', { reason: '--dry-run' }],
  ['--reason --enable-gpu', { reason: '--enable-gpu' }],
])('disable takes %s', async (flags, options) => {
  expect(await parse('disable', 't', '--on', 'b', ...flags.split(' '))).toMatchObject(options);
});
