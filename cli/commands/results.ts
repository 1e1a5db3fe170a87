import fs from 'node:fs';
import { decode } from '../../generator/files/encoding';
import { series } from '../../generator/support/wording';
import { findResults, refuseEmpty } from '../../runner/results/find-results';
import { gather } from '../../runner/results/gather';
import { verdictData } from '../../runner/results/json';
import { verdictJunit } from '../../runner/results/junit';
import { verdictMarkdown } from '../../runner/results/markdown';
import { parsePlan } from '../../runner/results/plan-file';
import type { Verdict } from '../../runner/results/task-result';
import { RunText } from '../../runner/results/text';
import { warn } from '../bot-set-options';
import { readInput } from '../input';
import { type Define, formatOption, type GlobalOptions, onRun } from '../options';
import { fail } from '../run';
import { stdout } from '../terminal';

interface Options extends GlobalOptions {
  readonly plan?: string;
  readonly format: keyof typeof PRINTERS;
}

const PRINTERS = {
  text: printText,
  json: (verdict: Verdict) => stdout.json(verdictData(verdict)),
  markdown: (verdict: Verdict) => stdout.line(verdictMarkdown(verdict)),
  junit: (verdict: Verdict) => stdout.line(verdictJunit(verdict)),
};

export const define: Define = (command) => {
  command
    .description('judge the results from several machines as one run')
    .argument('<dir...>', 'folders that "run --results" wrote, or folders above them')
    .option('--plan <file>', 'the JSON of "plan": each of its tasks must have a result')
    .addOption(formatOption(Object.keys(PRINTERS)));

  onRun<Options>(command, async (dirs, options) => {
    const file = options.plan;
    const plan = file === undefined ? file : parsePlan(decode(await readInput(file)).text, file);
    // A lost machine leaves no folder. Only a plan can say which tasks were lost with it.
    const lost = plan ? dirs.filter((dir) => !fs.existsSync(dir)) : [];
    const found = findResults(dirs.filter((dir) => !lost.includes(dir)));
    if (!plan) refuseEmpty(found, dirs);
    if (lost.length) warn(`there is no folder ${series(lost, 5, 'or')}`, options);

    const verdict = gather(found, plan);
    for (const warning of verdict.warnings) warn(warning, options);
    PRINTERS[options.format](verdict, options);
    if (!verdict.ok) fail();
  });
};

function printText(verdict: Verdict, { quiet }: GlobalOptions): void {
  if (quiet && verdict.ok) return;
  const text = new RunText(verdict.tasks, stdout.style);
  const lines = quiet ? [] : verdict.tasks.map((task) => text.taskLine(task));
  stdout.line([lines.join('\n'), text.summary(verdict)].filter(Boolean).join('\n\n'));
}
