import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { UsageError } from '../../generator/findings/errors';
import { printable, quote } from '../../generator/support/wording';
import { type Analysis, analyze } from '../../integrations/gn/analyze';
import { readAnalyzeConfig, strayWords } from '../../integrations/gn/analyze-config';
import { changedSince, namedFiles } from '../../integrations/gn/changed-files';
import { openBotSet } from '../../checkout/open-bots';
import { withBotJoined } from '../../checkout/select-bots';
import { table } from '../../generator/support/terminal/table';
import { botArgument, warn } from '../bot-set-options';
import { takes } from '../completion/takes';
import { type Define, directoryOf, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

interface Options extends Formatted {
  readonly buildDir: string;
  readonly base: string;
  readonly section?: readonly string[];
  readonly gn: string;
}

export const define: Define = (command) => {
  command
    .description("ask GN which of a bot's tests a change affects (run in the source root)")
    .addArgument(botArgument('<bot>'))
    .argument('[file...]', 'the changed files (default: those changed since --base)')
    .requiredOption('--build-dir <dir>', 'a folder that "gn gen" has made')
    .option('--base <rev>', 'the revision that the change starts from', 'HEAD')
    .option('--section <name...>', 'more sections of trybot_analyze_config.json')
    .addOption(takes('file', new Option('--gn <program>', 'the gn to run').default('gn')))
    .addOption(formatOption());

  onRun<Options>(command, (words, options) => {
    const botSet = openBotSet({ dir: directoryOf(options) });
    const { directory } = botSet;
    if (!directory) throw new UsageError('analyze needs the sources, with their isolate map');
    const [bot = '', ...before] = withBotJoined(botSet.bots, words);
    const { section = [] } = options;
    const config = readAnalyzeConfig(directory);
    const { files, unknown } = strayWords(config, section);
    for (const name of unknown) warn(`the analyze config has no section ${quote(name)}`, options);
    const given = [...before, ...files];
    const changed = given.length ? namedFiles(given) : changedSince(options.base);
    for (const name of changed.unreadable)
      warn(
        `git cannot say what changed in the submodule ${quote(name)}, so it affects everything`,
        options,
      );
    const change = { ...changed, config, sections: section };
    const analysis = analyze({ ...botSet, directory }, bot, change, {
      program: options.gn,
      buildDir: options.buildDir,
      host: { platform: process.platform, env: process.env, exists: existsSync },
    });
    if (options.format === 'json') stdout.json(analysis);
    else stdout.line(analysisText(analysis));
  });
};

function analysisText({
  status,
  excluded_by: exclusion,
  test_targets,
  compile_targets,
}: Analysis): string {
  const why = exclusion ? `: ${exclusion.file} matches the exclusion ${exclusion.pattern}` : '.';
  const rows = compile_targets.map((name) => [
    name,
    test_targets.includes(name) ? 'build and run' : 'build',
  ]);
  const targets = rows.length
    ? `\n\n${table([{ title: 'Target' }, { title: 'To do' }], rows, stdout)}`
    : '';
  return printable(status + why) + targets;
}
