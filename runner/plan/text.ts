import { dimensionsText } from '../../checkout/dimensions';
import { RECIPE_VARIABLES } from '../../checkout/run-settings';
import { groupBy } from '../../generator/support/order';
import type { Style } from '../../generator/support/terminal/style';
import { count, logLine, printable, series, shellWord } from '../../generator/support/wording';
import type { HarnessName } from '../harnesses';
import type { CommandOrigin, Plan, SkippedTest, Task } from './task';

const ORIGINS: Readonly<Record<CommandOrigin, string>> = {
  settings: 'run.commands',
  isolate: 'its .isolate file',
  wrapper: 'its wrapper in bin/',
  script: "the isolate map's script",
  binary: 'its binary',
};

const HARNESS_WORDS: Readonly<Record<HarnessName, string>> = {
  googletest: ', as plain googletest',
  launcher: ", with Chromium's launcher",
  'isolated-script': ', as an isolated script',
  command: '',
};

export function planText(plan: Plan, style: Style): string {
  const byBot = groupBy<Task | SkippedTest, string>(
    [...plan.tasks, ...plan.skipped],
    ({ bot, waterfall }) => `${bot} (${waterfall})`,
  );
  const bots = [...byBot].flatMap(([title, entries]) => {
    const tasks = entries.filter((entry) => 'id' in entry);
    const skipped = entries.filter((entry) => 'reason' in entry);
    return [
      style.bold(logLine(title)),
      ...[...groupBy(tasks, ({ group }) => group).values()].map(([first]) =>
        groupText(first, style),
      ),
      skipped.map(({ name, reason }) => logLine(`  Skipped ${name}: ${reason}`)).join('\n'),
    ];
  });
  const left = plan.skipped.length ? `; ${count(plan.skipped.length, 'test')} skipped` : '';
  const ending = [`${count(plan.tasks.length, 'task')}${left}.`, ...notesOf(plan).map(logLine)];
  return [...bots, ending.join('\n')].filter(Boolean).join('\n\n');
}

/** The shards of a test differ only in their number, so the first stands for all. */
function groupText(task: Task, style: Style): string {
  const { shards } = task;
  const machine = dimensionsText(task.dimensions);
  const facts = [
    count(shards, 'shard') + (machine && ` on ${machine}`),
    ...(task.experimental ? ['an experiment'] : []),
  ];
  const where = task.cwd === '.' ? 'the source root' : task.cwd;
  const row = (label: string, text: string): string => `    ${style.dim(label)} ${logLine(text)}`;
  return [
    `  ${style.cyan(logLine(task.name))}: ${logLine(facts.join(', '))}`,
    row('id  ', task.id + (shards > 1 ? ` to .${shards - 1}` : '')),
    row('from', `${ORIGINS[task.command_from]}${HARNESS_WORDS[task.harness]}, in ${where}`),
    row('runs', task.command.map(shellWord).join(' ')),
  ].join('\n');
}

/** All that the plan has to say beside its tasks, a sentence each. */
export function notesOf({ unset_variables: unset, notes }: Plan): string[] {
  const outcomes = groupBy(unset, (name) =>
    RECIPE_VARIABLES.includes(name) ? 'Unset, and so "None"' : 'Unknown, and so left as written',
  );
  const onVariables = [...outcomes].map(
    ([outcome, names]) => `${outcome}: ${series(names, 20)}. Use --var NAME=VALUE to set one.`,
  );
  return [...onVariables, ...notes].map(printable);
}
