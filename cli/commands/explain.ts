import { displayPath } from '../../generator/files/text-file';
import { Project } from '../../generator/project/project';
import { explainTest } from '../../query/explain/explain';
import { explanationData } from '../../query/explain/json';
import { explanationText } from '../../query/explain/text';
import { withBotJoined } from '../../checkout/select-bots';
import { botArgument } from '../bot-set-options';
import { type Define, directoryOf, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description('say why a bot runs a test the way it does, or why it does not')
    .addArgument(botArgument('<bot>'))
    .argument('<test>', "the test's name")
    .allowExcessArguments()
    .addOption(formatOption());

  onRun<Formatted>(command, (words, options) => {
    const project = Project.load(directoryOf(options));
    const { directory } = project;
    const bots = directory.bots.map(({ name, waterfallName }) => ({
      name,
      waterfall: waterfallName,
    }));
    // A variant's identifier follows the test's key after a space.
    const [bot = '', ...rest] = withBotJoined(bots, words);
    if (!rest.length) command.error("error: missing required argument 'test'");
    const test = rest.join(' ');
    const explanation = explainTest(project, bot, test);
    if (options.format === 'json') stdout.json(explanationData(explanation));
    else stdout.line(explanationText(explanation, displayPath(directory.dir), stdout));
  });
};
