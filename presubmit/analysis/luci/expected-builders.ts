import type { Bot } from '../../../generator/config/model';
import type { Builders } from '../../../checkout/luci/buildbucket';
import type { RuleContext } from '../../context';
import { readConsoles } from './consoles';
import { botsByOwnWaterfall, isHalfKnown, isInternal } from './waterfalls';

interface ExpectedBuilders {
  readonly file: string;
  readonly builders: Builders;
  /** The bots that should be builders in the file, in one list for each waterfall. */
  readonly waterfalls: readonly (readonly Bot[])[];
}

export function expectedBuilders(context: RuleContext): ExpectedBuilders | undefined {
  const buildbucket = context.luci?.buildbucket;
  if (!buildbucket?.content) return undefined;
  const { path: file, content: builders } = buildbucket;
  // While a project moves to LUCI, its consoles show which bots Buildbot still runs.
  const isOnBuildbot = ({ waterfallName, name }: Bot): boolean =>
    context.shared(readConsoles)?.ids.has(`buildbot/${waterfallName}/${name}`) === true;
  const waterfalls = botsByOwnWaterfall(context)
    .filter(([{ waterfallName }]) => !isInternal(waterfallName))
    .filter((bots) => isHalfKnown(bots, builders))
    .map((bots) => bots.filter((bot) => !isOnBuildbot(bot)));
  return { file, builders, waterfalls };
}
