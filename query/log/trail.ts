import type { FolderChange, Snapshot } from '../../generator/files/git-history';
import type { BotDiff } from '../diff/diff-bots';
import { BotTrail } from './bot-trail';
import type { CommittedBots } from './committed-bots';
import { TrybotTrail } from './trybot-trail';

/** Follows a name back through the history, as what it last was: a bot, or a trybot of Starlark's. */
export class Trail {
  isTrybot = false;
  private readonly bot: BotTrail;
  private readonly trybot: TrybotTrail;

  constructor(
    readonly asked: string,
    bots: CommittedBots,
    warn: (message: string) => void,
  ) {
    this.bot = new BotTrail(asked, bots, warn);
    this.trybot = new TrybotTrail(asked, bots);
  }

  get isFound(): boolean {
    return this.isTrybot || this.bot.isFound;
  }

  async startAt(snapshot: Snapshot): Promise<void> {
    await this.bot.startAt(snapshot);
    this.isTrybot = !this.bot.isFound && this.trybot.isIn(snapshot);
  }

  /** Says what one commit did. */
  async stepOver(change: FolderChange): Promise<BotDiff[]> {
    const diff = this.isTrybot ? undefined : await this.bot.stepOver(change);
    if (this.bot.isFound) return diff ? [diff] : [];
    this.isTrybot ||= this.trybot.isIn(change.before);
    return this.isTrybot ? this.trybot.stepOver(change) : [];
  }
}
