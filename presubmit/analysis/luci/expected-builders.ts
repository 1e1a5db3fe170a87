import type { Bot } from '../../../generator/config/model';
import type { RuleContext } from '../../context';
import { type Buildbucket, readBuildbucket } from './buildbucket';
import { readConsoles } from './consoles';
import { botsByOwnWaterfall, isHalfKnown } from './waterfalls';

interface ExpectedBuilders extends Buildbucket {
  /** These bots should be builders in the file. There is one list for each waterfall. */
  readonly waterfalls: readonly (readonly Bot[])[];
}

export function expectedBuilders(context: RuleContext): ExpectedBuilders | undefined {
  const buildbucket = readBuildbucket(context.directory);
  if (!buildbucket) return undefined;
  // While a project moves to LUCI, its consoles show which bots Buildbot still runs.
  const isOnBuildbot = ({ waterfallName, name }: Bot): boolean =>
    context.shared(readConsoles)?.ids.has(`buildbot/${waterfallName}/${name}`) === true;
  const waterfalls = botsByOwnWaterfall(context.directory)
    .filter(([{ waterfallName }]) => !waterfallName.startsWith('internal.'))
    .filter((bots) => isHalfKnown(bots, buildbucket.builders))
    .map((bots) => bots.filter((bot) => !isOnBuildbot(bot)));
  return { ...buildbucket, waterfalls };
}
