import { Option } from 'commander';
import { decode } from '../../generator/files/encoding';
import { UsageError } from '../../generator/findings/errors';
import { TextFile } from '../../generator/files/text-file';
import { count, figure } from '../../generator/support/wording';
import {
  applyFilters,
  type Filtered,
  parseTestList,
  type PlacedPattern,
} from '../../integrations/filter-files/apply-filters';
import { table } from '../../generator/support/terminal/table';
import { readInput } from '../input';
import { takes } from '../completion/takes';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

interface Options extends Formatted {
  readonly tests: string;
}

const REASONS = {
  disabled: 'the DISABLED_ prefix',
  unselected: 'no positive pattern matches',
};

export const define: Define = (command) => {
  command
    .description('say which tests filter files let run, and which patterns match nothing')
    .argument('<file...>', 'filter files')
    .addOption(
      takes(
        'file',
        new Option(
          '--tests <list>',
          '--gtest_list_tests output, or one name a line; - is stdin',
        ).default('-'),
      ),
    )
    .addOption(formatOption());

  onRun<Options>(command, async (names, { tests, format }) => {
    const paths = names
      .flatMap((name) => name.split(';').map((each) => each.trim()))
      .filter(Boolean);
    const files = await Promise.all(
      paths.map(async (file) => new TextFile(file, await readInput(file))),
    );
    if (tests === '-' && process.stdin.isTTY) {
      throw new UsageError(
        'there is no list of tests',
        'Pipe in "TESTS --gtest_list_tests", or give --tests.',
      );
    }
    const filtered = applyFilters(files, parseTestList(decode(await readInput(tests)).text));
    if (format === 'text') return stdout.line(filteredText(filtered));
    stdout.json({
      run: filtered.run,
      skipped: filtered.skipped.map(({ name }) => name),
      disabled: filtered.skipped
        .filter(({ cause }) => cause === 'disabled')
        .map(({ name }) => name),
      unmatched: filtered.unmatched.map(({ text, isNegative, place: { file, line } }) => ({
        pattern: text,
        negative: isNegative,
        file,
        line,
      })),
    });
  });
};

function filteredText({ run, skipped, unmatched }: Filtered): string {
  const where = ({ place }: PlacedPattern): string => `${place.file}:${place.line}`;
  const tests = [
    ...run.map((name) => [name, 'yes', '']),
    ...skipped.map(({ name, cause }) => [
      name,
      'no',
      typeof cause === 'string' ? REASONS[cause] : where(cause),
    ]),
  ];
  const idle = unmatched.map((pattern) => [
    (pattern.isNegative ? '-' : '') + pattern.text,
    where(pattern),
  ]);
  const screen = { style: stdout.style, width: Infinity };
  return [
    tests.length &&
      table([{ title: 'Test' }, { title: 'Runs' }, { title: 'Because of' }], tests, screen),
    idle.length && table([{ title: 'Matches nothing' }, { title: 'At' }], idle, screen),
    `${figure(run.length)} of ${count(tests.length, 'test')} would run.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
