import type { Project } from '../../generator/project/project';
import { EMPTY, type Value } from '../../generator/syntax/value';
import { type Change, NOTHING, refactor } from '../change';
import { editFields } from '../fields/edit-fields';
import type { Wanted } from '../fields/parse';
import { below, fileFor, requireName, waterfallAddress } from '../select';
import { acceptExisting } from './add-entry';
import { refuseKeptByHand } from './rename-waterfall';
import { refuseNameAndBots } from './set';

export function addWaterfall(project: Project, name: string, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    requireName(name);
    refuseNameAndBots(wanted);
    const { comment } = wanted;
    if (project.names.defined('waterfall').has(name)) {
      const at = waterfallAddress(project, name);
      const { edits } = editFields(project, 'waterfalls', at, wanted.fields);
      acceptExisting(bench, { noun: 'waterfall', name, at }, !edits.length, comment);
      return NOTHING;
    }
    refuseKeptByHand(project, name);
    const list = fileFor(project, 'waterfalls');
    const at = below(list, project.directory.waterfalls.length);
    const { fields } = editFields(project, 'waterfalls', at, wanted.fields);
    const value = new Map<string, Value>([['name', name], ...fields, ['machines', EMPTY]]);
    bench.edit([{ op: 'insert', at: list, value, comment, isAbove: true }]);
    return NOTHING;
  });
}
