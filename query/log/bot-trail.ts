import type { FolderChange, Snapshot } from '../../generator/files/git-history';
import { quote } from '../../generator/support/wording';
import { EMPTY } from '../../generator/syntax/value';
import { type BotDiff, diffBots } from '../diff/diff-bots';
import { botKey, type ListedBot } from '../../checkout/bot-set';
import { builderOf, rankOfCopy } from '../../checkout/json-bots';
import { distinctBots, selectBots } from '../../checkout/select-bots';
import {
  BROKEN,
  type CommittedBot,
  type CommittedBots,
  jsonFiles,
  waterfallOf,
} from './committed-bots';
import { isFileOfTrybot } from './trybot-trail';

/** Follows one bot back through the history, through moves and renames. */
export class BotTrail {
  /** The bot at the point that the walk has reached, unless it is absent there. */
  private current?: CommittedBot;
  /** Set once the bot is found. Until then, `asked` may also be `NAME WATERFALL`. */
  private name?: string;
  /** The waterfalls that have another bot of the same name, which must not be taken for this one. */
  private namesakes = new Set<string>();

  constructor(
    private readonly asked: string,
    private readonly bots: CommittedBots,
    private readonly warn: (message: string) => void,
  ) {}

  get isFound(): boolean {
    return this.name !== undefined;
  }

  async startAt(snapshot: Snapshot): Promise<CommittedBot | undefined> {
    return (this.current = await this.firstSighting(snapshot));
  }

  /** Steps back over one commit, and says what that commit did to the bot. */
  async stepOver(change: FolderChange): Promise<BotDiff | undefined> {
    const [after, before] = [this.current, await this.findBefore(change)];
    this.current = before;
    if (before === after) return undefined;
    const [diff] = diffBots(before ? [before] : [], after ? [after] : []);
    if (before && after) return diff?.asRenamed ?? diff;
    if (!diff) return undefined;
    const asRenamed = await this.renameIn(change, diff);
    if (after && asRenamed) {
      const { name, waterfall } = asRenamed.former;
      const copies = await this.called(name, change.before, jsonFiles(change.before));
      const former = copies.find((each) => each.waterfall === waterfall);
      if (former) this.current = await this.follow(former, change.before);
    }
    return { ...diff, asRenamed };
  }

  private async findBefore({ before, commit }: FolderChange): Promise<CommittedBot | undefined> {
    const { current, name } = this;
    if (name === undefined) return this.firstSighting(before);
    const atHome = current && (await this.bots.one(before, current.file, name));
    if (atHome === BROKEN) {
      const file = quote(current?.file ?? '');
      this.warn(`${file} does not parse before ${commit.id}, so that version is passed over`);
      return current;
    }
    if (atHome) return atHome;
    const files = jsonFiles(before).filter((file) => !this.namesakes.has(waterfallOf(file)));
    return (await this.called(name, before, files))[0];
  }

  private async firstSighting(snapshot: Snapshot): Promise<CommittedBot | undefined> {
    const files = jsonFiles(snapshot);
    const found = await this.called(this.asked, snapshot, files);
    for (const file of files) {
      const suffix = ` ${waterfallOf(file)}`;
      if (this.asked.endsWith(suffix))
        found.push(...(await this.called(this.asked.slice(0, -suffix.length), snapshot, [file])));
    }
    if (!found.length) return undefined;
    // Where a name is in both, the directory's bot wins over Starlark's.
    const inDirectory = found.filter(({ file }) => !builderOf(file));
    const choices = distinctBots(inDirectory.length ? inDirectory : found);
    const [chosen] = selectBots({ bots: choices, mirrors: EMPTY }, this.asked).bots;
    const bot = found.find((each) => each === chosen);
    return bot && this.follow(bot, snapshot);
  }

  private async follow(bot: CommittedBot, snapshot: Snapshot): Promise<CommittedBot> {
    this.name = bot.name;
    const others = await this.called(bot.name, snapshot, jsonFiles(snapshot));
    this.namesakes = new Set(others.map(({ waterfall }) => waterfall));
    this.namesakes.delete(bot.waterfall);
    return bot;
  }

  private async called(
    name: string,
    snapshot: Snapshot,
    files: readonly string[],
  ): Promise<CommittedBot[]> {
    const found: CommittedBot[] = [];
    for (const file of files.filter((each) => !isFileOfTrybot(each, name))) {
      const bot = await this.bots.one(snapshot, file, name);
      if (bot && bot !== BROKEN) found.push(bot);
    }
    return found.sort((a, b) => rankOfCopy(a.file, name) - rankOfCopy(b.file, name));
  }

  /** A bot comes or goes rarely, so there is time to parse all that its commit changed. */
  private async renameIn(
    { before, after }: FolderChange,
    { bot }: BotDiff,
  ): Promise<BotDiff['asRenamed']> {
    const files = new Set([...jsonFiles(before), ...jsonFiles(after)]);
    // A bot that a builder's file gains may have been in another builder's all along.
    const changed = [...files].filter(
      (file) => before.get(file) !== after.get(file) || builderOf(file)?.isTrybot === false,
    );
    const botsAt = async (snapshot: Snapshot): Promise<ListedBot[]> => {
      const all = await this.bots.all(snapshot, changed);
      const rank = ({ file, name }: CommittedBot): number => rankOfCopy(file, name);
      return distinctBots(all.sort((a, b) => rank(a) - rank(b)));
    };
    const [old, now] = [await botsAt(before), await botsAt(after)];
    return diffBots(old, now).find((each) => botKey(each.bot) === botKey(bot))?.asRenamed;
  }
}
