import { generateFiles } from '../../generator/generate';
import { loadDirectory } from '../../generator/load';
import { isError } from '../../generator/source/finding';
import { displayPath } from '../../generator/source/text-file';
import { publicFinding } from '../../presubmit/reporters/json';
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
}

export const define: Define = (command) => {
  command
    .description("write each waterfall's JSON (the default command)")
    .argument('[waterfall...]', 'only these waterfalls')
    .addOption(outputDirOption())
    .addOption(formatOption());

  onRun<Options>(command, (waterfalls, options) => {
    const dir = directoryOf(options);
    const result = generateFiles(loadDirectory(dir), { waterfalls, outputDir: options.outputDir });
    if (options.format === 'text') return printWritten(result, options.quiet);
    stdout.json({
      findings: result.findings.map(publicFinding),
      written: result.written.map(displayPath),
      unchanged: result.unchanged.map(displayPath),
    });
    if (result.findings.some(isError)) fail();
  });
};
