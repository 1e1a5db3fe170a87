import type { Project } from '../../generator/project/project';
import { EMPTY, type Value } from '../../generator/syntax/value';
import { type Change, NOTHING, refactor } from '../change';
import { editFields } from '../fields/edit-fields';
import type { Wanted } from '../fields/parse';
import { fileFor, requireName, waterfallAddress } from '../select';
import { acceptExisting } from './add-entry';
import { refuseHandWritten } from './rename-waterfall';
import { refuseNameAndBots } from './set';

export function addWaterfall(project: Project, name: string, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    requireName(name);
    refuseNameAndBots(wanted);
    const { comment } = wanted;
    const isNew = !project.names.defined('waterfall').has(name);
    if (isNew) {
      refuseHandWritten(project, name);
      const value = new Map<string, Value>([
        ['name', name],
        ['machines', EMPTY],
      ]);
      bench.edit([
        { op: 'insert', at: fileFor(project, 'waterfalls'), value, comment, isAbove: true },
      ]);
    }
    const at = waterfallAddress(bench.project, name);
    const { edits } = editFields(bench.project, 'waterfalls', at, wanted.fields);
    if (isNew) bench.edit(edits);
    else acceptExisting(bench, { noun: 'waterfall', name, at }, !edits.length, comment);
    return NOTHING;
  });
}
