import { displayPath } from '../../generator/files/text-file';
import type { UsageError } from '../../generator/findings/errors';
import { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { explainTest } from '../../query/explain/explain';
import { explanationData } from '../../query/explain/json';
import { explanationText } from '../../query/explain/text';
import { isVariantOf, textAt } from '../../checkout/bot-map';
import { type BotSet, fullName } from '../../checkout/bot-set';
import { openBotSet } from '../../checkout/open-bots';
import { selectBots, selectedTests, withBotJoined } from '../../checkout/select-bots';
import { isFromStarlark, writtenByStarlark } from '../../checkout/starlark-lines';
import { botArgument, sourceOf } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description('say why a bot runs a test the way it does, or why it does not')
    .addArgument(botArgument('<bot>'))
    .argument('<test>', "the test's name")
    .allowExcessArguments()
    .addOption(formatOption());

  onRun<Formatted>(command, (words, options) => {
    const source = sourceOf(options);
    const project = source.dir === undefined ? undefined : Project.load(source.dir);
    const bots = (project?.directory.bots ?? []).map(({ name, waterfallName }) => ({
      name,
      waterfall: waterfallName,
    }));
    // A variant's identifier follows the test's key after a space.
    const [bot = '', ...rest] = withBotJoined(bots, words);
    if (!rest.length) command.error("error: missing required argument 'test'");
    const test = rest.join(' ');
    const isInSources = bots.some((each) => each.name === bot || fullName(each) === bot);
    if (!project) throw starlarkRefusal(openBotSet(source), words);
    if (!isInSources) {
      const botSet = openBotSet(source);
      if (isFromStarlark(botSet, bot)) throw starlarkRefusal(botSet, words);
    }
    const { directory } = project;
    const explanation = explainTest(project, bot, test);
    if (options.format === 'json') stdout.json(explanationData(explanation));
    else stdout.line(explanationText(explanation, displayPath(directory.dir), stdout));
  });
};

/** A misspelt bot gets the usual error, with its suggestions. */
function starlarkRefusal(botSet: BotSet, words: readonly string[]): UsageError {
  const [asked = '', ...rest] = withBotJoined(botSet.bots, words);
  const selection = selectBots(botSet, asked);
  const name = rest.join(' ');
  const runs = selectedTests(selection).filter(
    (each) => each.name === name || isVariantOf(each, name),
  );
  // Starlark's files name a test without its variant.
  const suffix = ` ${textAt(runs[0]?.test, 'variant_id') ?? ''}`;
  const key = name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
  const fact = runs.length ? 'It runs' : 'It does not run';
  const message = `Starlark wrote ${quote(selection.name)}, so it has no layers to explain. ${fact} ${quote(name)}`;
  return writtenByStarlark(botSet, message, [key, selection.name]);
}
