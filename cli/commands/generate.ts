import { Option } from 'commander';
import { displayPath } from '../../generator/files/text-file';
import { isError } from '../../generator/findings/finding';
import { publicFinding } from '../../generator/findings/public-finding';
import { generateFiles } from '../../generator/project/generate';
import { type Define, formatOption, type Formatted, onRun, outputDirOption } from '../options';
import { printWritten } from '../print-written';
import { projectToChange } from '../project-to-change';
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
    const scope = { waterfalls, outputDir: options.outputDir };
    const project = projectToChange(options);
    if (options.watch) return (await import('../watch')).watch(project, scope, options.quiet);
    const result = generateFiles(project, { ...scope, isLastUse: true });
    if (options.format === 'text') return printWritten(result, options.quiet);
    stdout.json({
      findings: result.findings.map(publicFinding),
      written: result.written.map(displayPath),
      unchanged: result.unchanged.map(displayPath),
    });
    if (result.findings.some(isError)) fail();
  });
};
