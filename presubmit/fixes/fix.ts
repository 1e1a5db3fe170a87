// Carries out `check --fix`: it writes mended sources, tidied JSON and the generated files.

import type { FileWrite } from '../../generator/files/write-files';
import type { Finding } from '../../generator/findings/finding';
import { type DeletedComment, deletedComments } from '../../generator/project/deleted-comments';
import { whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { planSave, save } from '../../generator/project/save';
import { repeatsIn } from '../analysis/repeated-keys';
import { ruleFindings } from '../check';
import { RuleContext } from '../context';
import { notCanonical, uncanonicalFiles } from '../rules/not-canonical';
import { applyFixes, type Done, type FixOptions, type Left } from './apply';

interface FixReport {
  readonly done: readonly Done[];
  readonly left: readonly Left[];
  readonly warnings: readonly Finding[];
  readonly comments: readonly DeletedComment[];
}

/** Mends what needs no judgement. While the sources do not build, it changes nothing. */
export function fixProject(project: Project, options: FixOptions): FixReport {
  const context = new RuleContext(project, options);
  if (!context.isBuilt) return { done: [], left: [], warnings: [], comments: [] };
  const sources = applyFixes(project, options);
  const json = tidyJson(context);
  const saving = planSave(project, sources.project, options);
  const comments = deletedComments(project, sources.project);
  save(saving, json.writes);
  const severities = project.directory.settings.get('rules');
  return {
    done: [
      ...sources.done,
      ...json.writes.map(({ path }) => ({ file: path, what: 'put in canonical form' })),
      ...saving.outputs.map(({ path }) => ({ file: path, what: 'regenerated' })),
    ],
    left: [...sources.left, ...json.left],
    warnings: saving.warnings.filter(({ rule }) => severities?.get(rule) !== 'off'),
    comments,
  };
}

function tidyJson(context: RuleContext): { writes: FileWrite[]; left: Left[] } {
  const writes: FileWrite[] = [];
  const left: Left[] = [];
  const untidy = ruleFindings(notCanonical, context).length ? context.shared(uncanonicalFiles) : [];
  for (const { document, bytes, canonical } of untidy) {
    const { path, encoding } = document.file;
    const notOurs = whyNotOurs(context.directory, path);
    if (notOurs) {
      left.push({ file: path, amount: 1, why: `the file is ${notOurs}, so it is never written` });
    } else if (repeatsIn(document).length) {
      left.push({ file: path, amount: 1, why: 'tidying it would drop a repeated key' });
    } else {
      const text = canonical
        .toString()
        .replaceAll('\n', encoding.lineEnd === '\r\n' ? '\r\n' : '\n');
      writes.push({ path, bytes: Buffer.from(text), isSource: true, expected: bytes });
    }
  }
  return { writes, left };
}
