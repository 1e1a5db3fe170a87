// Offers bbgen under the flags and exit codes of Chromium's generate_buildbot_json.py.

import { type Command, Option } from 'commander';
import { writeFiles } from '../generator/files/write-files';
import { canonicalJson } from '../generator/output/canonical-json';
import { generateFiles } from '../generator/project/generate';
import type { Project } from '../generator/project/project';
import { regenerateCommand, repeatable } from './options';
import { printWritten } from './print-written';
import { newProgram } from './program';
import { projectToChange } from './project-to-change';
import { complain, fail, run } from './run';
import { stderr, stdout } from './terminal';

interface Options {
  readonly pylFilesDir?: string;
  readonly outputDir?: string;
  readonly infraConfigDir?: string;
  readonly isolateMapFile?: readonly string[];
  readonly testIdPrefixExcludedMapFile?: readonly string[];
  readonly check?: boolean;
  readonly strict?: boolean;
  readonly verbose?: boolean;
  readonly newFiles?: boolean;
  readonly query?: string;
  readonly json?: string;
}

const NAME = 'generate_buildbot_json';

export function main(args: readonly string[]): Promise<void> {
  return run(NAME, async () => {
    const program = define().parse(args, { from: 'user' });
    const options = program.opts<Options>();
    if (options.json !== undefined && options.query === undefined)
      program.error('error: --json needs --query');
    // Once its flags are read, the script has one exit code for every failure.
    await act(program.args, options).catch((thrown: unknown) => {
      complain(NAME, thrown);
      fail();
    });
  });
}

function define(): Command {
  // Wrappers of Chromium's script pass their own flags and then the user's, and the last one counts.
  const onRepeat = (_: Command, flag: string): void =>
    stderr.line(`warning: ${flag} is given twice, and the last one counts`);
  return newProgram(NAME, onRepeat)
    .description("bbgen, with the flags of Chromium's script.")
    .argument('[waterfall...]', 'only these waterfalls')
    .option('--pyl-files-dir <dir>', 'the configuration directory (default: found from here)')
    .option('--output-dir <dir>', 'where the JSON files are (default: beside the sources)')
    .option('--infra-config-dir <dir>', 'default: ../../infra/config from the directory')
    .option('--isolate-map-file <file>', 'one more isolate map; repeatable', repeatable)
    .option(
      '--test-id-prefix-excluded-map-file <file>',
      'its targets get no test_id_prefix; repeatable',
      repeatable,
    )
    .option('-c, --check', 'check, and write nothing')
    .option('--strict', 'with --check, fail on warnings too')
    .option('-v, --verbose', 'show every finding and every difference')
    .option('-n, --new-files', 'write NAME.new.json')
    .addOption(new Option('--dimension-sets-handling <how>', 'has no effect').choices(['disable']))
    .addOption(new Option('--query <query>', 'print JSON about bots or tests').conflicts('check'))
    .option('--json <file>', "write the query's answer to this file");
}

async function act(waterfalls: readonly string[], options: Options): Promise<void> {
  const { outputDir, query, json } = options;
  const dryRun = options.check ?? query !== undefined;
  const project = projectToChange(
    { dir: options.pylFilesDir, dryRun },
    {
      infraConfigDir: options.infraConfigDir,
      isolateMapFiles: options.isolateMapFile,
      testIdPrefixExcludedMapFiles: options.testIdPrefixExcludedMapFile,
    },
  );
  if (options.check) return check(project, waterfalls, options);
  if (query === undefined) {
    const suffix = options.newFiles ? '.new.json' : '.json';
    printWritten(generateFiles(project, { waterfalls, outputDir, suffix, isLastUse: true }));
    return;
  }
  const bytes = canonicalJson(
    (await import('../query/script-queries')).answerQuery(project, query),
  );
  if (json === undefined) stdout.write(bytes);
  else writeFiles([{ path: json, bytes }]);
}

async function check(
  project: Project,
  waterfalls: readonly string[],
  options: Options,
): Promise<void> {
  const { checkProject } = await import('../presubmit/check');
  const { simplifyRule } = await import('../refactor/simplify/rule');
  const { printFindings } = await import('./print-findings');
  const regenerate = regenerateCommand(NAME, {
    '--pyl-files-dir': options.pylFilesDir,
    '--output-dir': options.outputDir,
    '--infra-config-dir': options.infraConfigDir,
    '--isolate-map-file': options.isolateMapFile,
    '--test-id-prefix-excluded-map-file': options.testIdPrefixExcludedMapFile,
  });
  printFindings(
    checkProject(project, {
      outputDir: options.outputDir,
      waterfalls,
      regenerate,
      extraRules: [simplifyRule],
    }),
    options,
  );
}
