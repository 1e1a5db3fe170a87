import { botSetOf } from '../../checkout/bot-set';
import { allComments } from '../../generator/edit/all-comments';
import { orderOf, sortedPosition } from '../../generator/edit/order';
import type { Edit } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { type Reach, refusal, type Workbench } from '../change';
import { definitionsOf, fileFor, parentOf, waterfallAddress } from '../select';
import { editRenaming, refuseTaken, respelling } from './respell';

export function renameWaterfall(bench: Workbench, from: string, to: string): Reach {
  const { project } = bench;
  refuseTaken(project, project.names.definitions('waterfall', to));
  refuseKeptByHand(project, to);
  const places = [
    ...definitionsOf(project, 'waterfall', from),
    ...project.names.uses('waterfall', from),
  ];
  // A bot's full name ends in its waterfall's.
  editRenaming(
    bench,
    places.map(({ ref, written }) => respelling(project, ref, written.slice(0, -from.length) + to)),
  );
  bench.edit(newHeadings(bench.project, from, to));
  if (!bench.edit(sorting(bench.project, to), []))
    bench.note(
      'The waterfall keeps its place, since moving it would put a YAML alias above its anchor.',
    );
  return {
    allows: () => false,
    renaming: {
      from,
      to,
      botAfter: (bot) => (bot.waterfallName === from ? { ...bot, waterfallName: to } : bot),
    },
  };
}

/** A waterfall's output would replace a JSON file of its name, and the bots in that would be lost. */
export function refuseKeptByHand(project: Project, name: string): void {
  const bot = botSetOf(project).bots.find(({ built, waterfall }) => !built && waterfall === name);
  if (!bot) return;
  const kept = bot.origin === 'orphan' ? 'no waterfall here generates' : 'is hand-written';
  throw refusal(`the output of ${quote(name)} would replace ${bot.file ?? ''}, which ${kept}`);
}

/** Long exceptions group their bots under comments that name waterfalls. */
function newHeadings(project: Project, from: string, to: string): Edit[] {
  const { file } = fileFor(project, 'test_suite_exceptions');
  const document = project.directory.sources.documentAt(file);
  return (document ? allComments(document) : [])
    .filter(({ text }) => text === `# ${from}`)
    .map(({ start, end }) => ({ op: 'splice', file, start, end, text: `# ${to}` }));
}

function sorting(project: Project, name: string): Edit[] {
  const names = project.directory.waterfalls.map((each) => each.get('name') ?? '');
  const others = names.filter((each) => each !== name);
  const order = orderOf(others);
  const index = order ? sortedPosition(others, name, order) : names.indexOf(name);
  if (index === names.indexOf(name)) return [];
  const next = others[index];
  const at = waterfallAddress(project, name);
  const placement = next === undefined ? 'end' : { before: names.indexOf(next) };
  return [{ op: 'move', at, to: parentOf(at), placement }];
}
