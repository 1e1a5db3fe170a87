import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { byCodePoint, groupBy } from '../../generator/support/order';
import { quote, shellWord } from '../../generator/support/wording';
import { type Change, refactor, type Workbench } from '../change';
import { editFields } from '../fields/edit-fields';
import { parseEdits, type Wanted } from '../fields/parse';
import { below, fileFor, requireName } from '../select';
import { onlyBuilders } from '../targets';
import { addEntry } from './add-entry';

/** Entries of these types are not tests, so a new test does not take after them. */
const NOT_RUN = ['additional_compile_target', 'unknown'];

export function addTarget(project: Project, name: string, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    addTargetEntry(bench, name, wanted);
    return onlyBuilders(name);
  });
}

export function addTargetEntry(bench: Workbench, name: string, wanted: Wanted): void {
  const { project } = bench;
  requireName(name);
  const at = below(fileFor(project, 'gn_isolate_map'), name);
  const existing = project.names.definitions('target', name)[0]?.ref;
  if (existing) return addEntry(bench, 'target', 'gn_isolate_map', at, wanted, existing);

  const { fields } = editFields(project, 'gn_isolate_map', at, wanted.fields);
  const label = fields.get('label');
  if (typeof label !== 'string' || !label.startsWith('//'))
    throw new UsageError(
      `the target ${quote(name)} needs a label that starts with //`,
      `Write it as GN does, such as ${shellWord(`//folder:${name}`)}.`,
    );
  const guess = fields.has('type') ? [] : [`type=${nearestType(bench, name, label)}`];
  const all = [...wanted.fields, ...parseEdits(guess).fields];
  addEntry(bench, 'target', 'gn_isolate_map', at, { ...wanted, fields: all });
}

/** The commonest type among the targets whose folder is nearest. In a tie, the next one by name decides. */
function nearestType(bench: Workbench, name: string, label: string): string {
  const folders = (text = ''): string[] => [
    ...text.replace(/:.*/s, '').split('/').filter(Boolean),
    ':',
  ];
  const own = folders(label);
  const entries = [...bench.project.directory.isolateMap]
    .sort(([a], [b]) => Number(a < name) - Number(b < name) || byCodePoint(a, b))
    .flatMap(([target, entry]) => {
      const [type, other] = [entry.get('type'), folders(entry.get('label'))];
      const shared = [...own, undefined].findIndex(
        (folder, depth) => !folder || folder !== other[depth],
      );
      return type === undefined || NOT_RUN.includes(type) ? [] : { target, type, shared };
    });
  const most = entries.reduce((best, { shared }) => Math.max(best, shared), 0);
  const within = (depth: number): typeof entries => entries.filter(({ shared }) => shared >= depth);
  // A lone neighbour may be an oddity, so it is outvoted where its parent folder has several others.
  const wider = entries.reduce((best, { shared }) => Math.max(best, shared < most ? shared : 0), 0);
  const isOutvoted = within(most).length === 1 && wider > 0 && within(wider).length > 3;
  const nearest = within(isOutvoted ? wider : most);
  const [[model] = []] = [...groupBy(nearest, ({ type }) => type).values()].sort(
    (a, b) => b.length - a.length,
  );
  if (!model)
    throw new UsageError(
      `the target ${quote(name)} needs a type, and the isolate map has no test to take it from`,
      'Most tests are of the type console_test_launcher.',
    );
  bench.note(`The target ${quote(name)} has the type ${model.type}, like ${quote(model.target)}.`);
  return model.type;
}
