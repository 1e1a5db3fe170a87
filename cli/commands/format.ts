import { displayPath } from '../../generator/files/text-file';
import { saveFiles } from '../../generator/project/save';
import { count, printable } from '../../generator/support/wording';
import { formatDirectory } from '../../setup/format/format';
import { leftByFormat, leftLine } from '../../setup/format/left-files';
import { type Define, type GlobalOptions, onRun } from '../options';
import { projectToChange } from '../project-to-change';
import { fail } from '../run';
import { stdout } from '../terminal';

interface Options extends GlobalOptions {
  readonly check?: boolean;
}

export const define: Define = (command) => {
  command
    .description('give the YAML sources one layout')
    .option('--check', 'change nothing, and fail if a file would change');

  onRun<Options>(command, (_, { check, quiet, ...options }) => {
    const project = projectToChange({ ...options, dryRun: check });
    const { directory } = project;
    const { total, writes } = formatDirectory(directory);
    const hasFailed = check && writes.length > 0;
    if (hasFailed) fail();
    else saveFiles(project, writes);
    if (quiet && !hasFailed) return;

    for (const { path } of writes)
      stdout.line(printable(`${check ? 'Not formatted:' : 'Formatted'} ${displayPath(path)}`));
    if (!writes.length)
      stdout.line(
        total ? `Already formatted: ${count(total, 'file')}.` : 'There is no YAML file to format.',
      );
    if (!quiet) for (const each of leftByFormat(directory)) stdout.line(printable(leftLine(each)));
    if (hasFailed) stdout.line('Run "bbgen format".');
  });
};
