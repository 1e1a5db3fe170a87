import { LIST_FORMATS } from '../../integrations/gn/list-formats';
import { distinct, labelsOf, targetsOf } from '../../integrations/gn/targets';
import { selectBots } from '../../checkout/select-bots';
import { botArgument, botSetFor, type BotSetOptions, specsOption } from '../bot-set-options';
import { type Define, formatOption, onRun } from '../options';
import { stdout } from '../terminal';

interface Options extends BotSetOptions {
  readonly labels?: boolean;
  readonly testsOnly?: boolean;
  readonly format: keyof typeof LIST_FORMATS;
}

export const define: Define = (command) => {
  command
    .description('list what a bot must build')
    .addArgument(botArgument('<bot...>'))
    .option('--labels', 'give GN labels in place of ninja names')
    .option('--tests-only', "only the tests' own targets")
    .addOption(specsOption())
    .addOption(formatOption(Object.keys(LIST_FORMATS)));

  onRun<Options>(command, (words, options) => {
    const botSet = botSetFor(options);
    const { tests, toBuild } = targetsOf(selectBots(botSet, words.join(' ')));
    const names = options.testsOnly ? tests : toBuild;
    stdout.write(
      LIST_FORMATS[options.format](
        options.labels ? distinct([...labelsOf(botSet, names).values()]) : names,
      ),
    );
  });
};
