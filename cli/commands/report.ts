import path from 'node:path';
import { writeFiles } from '../../generator/files/write-files';
import { count, printable } from '../../generator/support/wording';
import { homeOf } from '../../checkout/bot-source';
import { collect } from '../../query/report/collect';
import { reportHtml } from '../../query/report/html';
import { botSetFor, type BotSetOptions, sourceOf, specsOption } from '../bot-set-options';
import { compareWithBase } from '../compare-with-base';
import { type Define, onRun } from '../options';
import { stdout } from '../terminal';

interface Options extends BotSetOptions {
  readonly output: string;
  readonly base?: string;
}

export const define: Define = (command) => {
  command
    .description('write one self-contained web page of bots, tests and capacity')
    .requiredOption('-o, --output <file>', 'the page to write; - is stdout')
    .option('--base <rev>', 'also show the changes since this revision')
    .addOption(specsOption());

  onRun<Options>(command, (_, options) => {
    const { output, base } = options;
    const [source, botSet] = [sourceOf(options), botSetFor(options)];
    const comparison = base === undefined ? undefined : compareWithBase(botSet, base, options);
    const title = homeOf(source).split(path.sep).slice(-2).join('/');
    const bytes = Buffer.from(reportHtml(collect(botSet, title, comparison)));
    if (output === '-') return stdout.write(bytes);
    writeFiles([{ path: output, bytes }]);
    if (!options.quiet)
      stdout.line(printable(`Wrote ${output}, with ${count(botSet.bots.length, 'bot')}.`));
  });
};
