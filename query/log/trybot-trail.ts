import type { FolderChange, Snapshot } from '../../generator/files/git-history';
import { builderOf } from '../../checkout/json-bots';
import { type BotDiff, diffBots, netDiffs } from '../diff/diff-bots';
import { type CommittedBots, jsonFiles } from './committed-bots';

/** Follows a trybot of Starlark's through the history of its own folder, in which bots come and go. */
export class TrybotTrail {
  constructor(
    private readonly name: string,
    private readonly bots: CommittedBots,
  ) {}

  isIn(snapshot: Snapshot): boolean {
    return this.filesIn(snapshot).length > 0;
  }

  async stepOver({ before, after }: FolderChange): Promise<BotDiff[]> {
    const [old, now] = [this.filesIn(before), this.filesIn(after)];
    if ([...old, ...now].every((file) => before.get(file) === after.get(file))) return [];
    return netDiffs(diffBots(await this.bots.all(before, old), await this.bots.all(after, now)));
  }

  private filesIn(snapshot: Snapshot): string[] {
    return jsonFiles(snapshot).filter((file) => isFileOfTrybot(file, this.name));
  }
}

export function isFileOfTrybot(file: string, name: string): boolean {
  const builder = builderOf(file);
  return builder?.isTrybot === true && [builder.name, `try/${builder.name}`].includes(name);
}
