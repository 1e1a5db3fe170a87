import path from 'node:path';
import { Option } from 'commander';
import { displayPath } from '../../generator/files/text-file';
import { count, printable, series, shellWord } from '../../generator/support/wording';
import { adoptDirectory } from '../../setup/init/adopt';
import { initDirectory } from '../../setup/init/init';
import { type StarterEdition, STARTERS } from '../../setup/init/starters';
import { askToChoose, canAsk } from '../ask';
import { type Define, type GlobalOptions, onRun } from '../options';
import { projectToChange, recoverAloud } from '../project-to-change';
import { stdout } from '../terminal';

interface Options extends GlobalOptions {
  readonly edition: StarterEdition;
  readonly adopt?: boolean;
}

const EDITIONS = `  2026  Pick this for a new project. Today's LUCI builders read its JSON, and it
        has mixins and variants.
  2018  Pick this only for recipes that read the JSON of 2018, with
        "dimension_sets".`;

const WHICH_EDITION = `
Which edition (on a terminal, init asks):
${EDITIONS}

Example:
  bbgen init --edition 2026 infra/specs`;

const DEFAULT_NOTE = `This is the 2018 edition. Today's LUCI builders read the JSON of the 2026 one:
for those, delete what was written and run the command again with --edition 2026.`;

export const define: Define = (command) => {
  command
    .description('start a small working directory, or adopt one that exists')
    .argument('[dir]', 'where (default: --dir, else the current folder)')
    .addOption(
      new Option('--edition <year>', 'the rules that build the tests')
        .choices(Object.keys(STARTERS))
        .default('2018'),
    )
    .addOption(
      new Option('--adopt', 'write only the bbgen.yaml that keeps the JSON as it is').conflicts(
        'edition',
      ),
    )
    .addHelpText('after', WHICH_EDITION);

  onRun<Options>(command, async ([given], options) => {
    if (options.adopt) return adopt({ ...options, dir: given ?? options.dir });
    const dir = path.resolve(given ?? options.dir ?? '.');
    const isDefault = command.getOptionValueSource('edition') === 'default';
    const asks = isDefault && !options.quiet && canAsk();
    const edition = asks ? await askForEdition() : options.edition;
    recoverAloud(dir);
    const written = initDirectory(dir, edition, path.join(__dirname, '../schemas'));
    if (options.quiet) return;
    const shown = displayPath(dir);
    const [where, flag] = shown === '.' ? ['', ''] : [` in ${shown}`, ` --dir ${shellWord(shown)}`];
    const names = written.map((file) => path.basename(file));
    stdout.line(printable(`Wrote ${series(names, names.length)}${where}.`));
    if (isDefault && !asks) stdout.line(DEFAULT_NOTE);
    stdout.line(printable(`Next: edit the YAML, then run "bbgen${flag}" to regenerate.`));
  });
};

function adopt(options: Options): void {
  const { file, settings, proved, leftToDo } = adoptDirectory(projectToChange(options));
  if (options.quiet) return;
  const lines = [
    settings.length ? `Wrote ${displayPath(file)}:` : `${displayPath(file)} needs nothing more.`,
    ...settings.map((line) => `  ${line}`),
    proved
      ? `bbgen writes the same bytes as ${count(proved, 'JSON file has', 'JSON files have')} now.`
      : 'There is no JSON to compare with, so settings for older output were not tried.',
    '',
    'Left to do:',
    ...leftToDo.map((line) => `  - ${line}`),
  ];
  stdout.line(lines.map(printable).join('\n'));
}

function askForEdition(): Promise<StarterEdition> {
  stdout.line(EDITIONS);
  return askToChoose('Which edition?', ['2026', '2018'], '2026');
}
