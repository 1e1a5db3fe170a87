import { Option } from 'commander';
import { displayPath } from '../../generator/files/text-file';
import { isError } from '../../generator/findings/finding';
import { publicFinding } from '../../generator/findings/public-finding';
import { generateFiles } from '../../generator/project/generate';
import { Project } from '../../generator/project/project';
import {
  type Define,
  directoryOf,
  formatOption,
  type Formatted,
  onRun,
  outputDirOption,
} from '../options';
import { printWritten } from '../print-written';
import { fail } from '../run';
import { stdout } from '../terminal';

interface Options extends Formatted {
  readonly outputDir?: string;
  readonly watch?: boolean;
}

export const define: Define = (command) => {
  command
    .description("write each waterfall's JSON (the default command)")
    .argument('[waterfall...]', 'only these waterfalls')
    .addOption(outputDirOption())
    .addOption(
      new Option('--watch', 'regenerate at every save, and say what changed').conflicts('format'),
    )
    .addOption(formatOption());

  onRun<Options>(command, async (waterfalls, options) => {
    const dir = directoryOf(options);
    const scope = { waterfalls, outputDir: options.outputDir };
    if (options.watch) return (await import('../watch')).watch(dir, scope, options.quiet);
    const result = generateFiles(Project.load(dir), { ...scope, isLastUse: true });
    if (options.format === 'text') return printWritten(result, options.quiet);
    stdout.json({
      findings: result.findings.map(publicFinding),
      written: result.written.map(displayPath),
      unchanged: result.unchanged.map(displayPath),
    });
    if (result.findings.some(isError)) fail();
  });
};
