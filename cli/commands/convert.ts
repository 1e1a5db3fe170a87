import path from 'node:path';
import { Option } from 'commander';
import { printable, series } from '../../generator/support/wording';
import { checkProject } from '../../presubmit/check';
import { textReport } from '../../presubmit/reporters/text';
import { convertToYaml } from '../../setup/convert/convert';
import { leftLine } from '../../setup/format/left-files';
import { type Define, onRun } from '../options';
import { projectToChange } from '../project-to-change';
import { stderr, stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description('replace the .pyl files with YAML, comments and all')
    .addOption(
      new Option('--to <format>', 'the new format').choices(['yaml']).makeOptionMandatory(),
    );

  onRun(command, (_, options) => {
    const before = projectToChange(options);
    const { converted, left } = convertToYaml(before);
    if (options.quiet) return;
    const names = converted.map((file) => path.basename(file));
    const done = `Replaced ${series(names, names.length)} with YAML. The output is the same.`;
    stdout.line(printable(converted.length ? done : 'There is no .pyl file to convert.'));
    for (const each of left) stdout.line(printable(leftLine(each)));

    // These two mistakes cannot be seen once the file is YAML, so this is the last chance to warn.
    const hidden = checkProject(before).filter(
      ({ rule, at }) =>
        (rule === 'missing-comma' || rule === 'duplicate-key') && converted.includes(at.path),
    );
    if (!hidden.length) return;
    stderr.line(`\nThe YAML keeps the effect of these mistakes in the old files:\n`);
    stderr.write(textReport(hidden, { style: stderr.style, verbose: true }));
  });
};
