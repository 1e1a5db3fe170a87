// Works out the settings under which bbgen writes the JSON that an existing directory has.

import path from 'node:path';
import { withUnixLineEnds } from '../../generator/files/encoding';
import { workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { InputError, UsageError } from '../../generator/findings/errors';
import { isError } from '../../generator/findings/finding';
import type { Directory } from '../../generator/project/directory';
import type { Project } from '../../generator/project/project';
import { hasSameOutput } from '../../generator/project/same-output';
import { saveFiles } from '../../generator/project/save';
import { renderWaterfalls } from '../../generator/project/waterfall-files';
import { whyNotOurs } from '../../generator/project/writable-sources';
import { series } from '../../generator/support/wording';

interface Adoption {
  readonly file: string;
  /** The lines that were written. There are none if the directory's own settings will do. */
  readonly settings: readonly string[];
  /** How many JSON files were found to be just what bbgen writes. */
  readonly proved: number;
  readonly leftToDo: readonly string[];
}

interface Trial {
  readonly settings: readonly string[];
  readonly project: Project;
  readonly builds: boolean;
  readonly same: readonly string[];
  readonly different: readonly string[];
  readonly missing: readonly string[];
}

/** The setting that gives an edition's earlier output. */
const EARLIER: Readonly<Record<number, readonly [key: string, value: boolean]>> = {
  2018: ['sort_merged_args', true],
  2026: ['module_names', false],
};
const MIXINS_FILE = /mixins.*\.(?:pyl|ya?ml)$/;

/** Writes `bbgen.yaml` and nothing else, and only once the JSON is proved to stay the same. */
export function adoptDirectory(project: Project): Adoption {
  const { dir, edition, settingsDocument } = project.directory;
  const file = settingsDocument?.file.path ?? path.join(dir, 'bbgen.yaml');
  const { settings, same, missing, project: adopted } = chooseSettings(project, file);
  const isNew = !workingTree.read(file);
  if (settings.length && !isNew) {
    const hint = ['Add this to it:', ...settings.map((line) => `  ${line}`)].join('\n');
    throw new UsageError(`${displayPath(file)} exists already; nothing was changed`, hint);
  }
  const lines = isNew ? [`edition: ${edition.year}`, ...settings] : [];
  const bytes = Buffer.from(`${lines.join('\n')}\n`);
  if (isNew) saveFiles(project, [{ path: file, bytes, isSource: true, expected: null }]);
  const leftToDo = [
    ...(missing.length ? [`Run "bbgen generate" to write ${series(missing)}.`] : []),
    ...mixinChores(project, adopted),
    'Call "bbgen generate" and "bbgen check" where a script or a presubmit calls the old generator.',
  ];
  return { file, settings: lines, proved: same.length, leftToDo };
}

function chooseSettings(project: Project, file: string): Trial {
  const { edition, settings } = project.directory;
  const [key, value] = EARLIER[edition.year] ?? [];
  const isOpen = key !== undefined && ![...settings.keys()].some((each) => each === key);
  const forms = isOpen ? [[], [`${key}: ${String(value)}`]] : [[]];
  let closest: Trial | undefined;
  for (const form of forms) {
    const plain = attempt(project, file, form);
    for (const list of mixinLists(project)) {
      const trial = attempt(project, file, [...form, `mixin_files: ${flowList(list)}`]);
      // Where JSON is missing, only the present sources can say what it should be.
      const isFaithful =
        !trial.missing.length || !plain.builds || hasSameOutput(plain.project, trial.project);
      if (trial.builds && !trial.different.length && isFaithful) return trial;
    }
    if (!plain.builds) continue;
    if (!plain.different.length) return plain;
    if (!closest || plain.different.length < closest.different.length) closest = plain;
  }
  if (!closest)
    throw new InputError(
      'mend the errors first; nothing was changed',
      project.findings().filter(isError),
    );
  throw new InputError(
    `under no setting do the sources give ${series(closest.different)} as it is; nothing was changed. Regenerate with the old generator, or see the difference with "bbgen check"`,
  );
}

function attempt(original: Project, file: string, settings: readonly string[]): Trial {
  const { dir, settingsDocument } = original.directory;
  const text = [settingsDocument?.file.text ?? '', ...settings].join('\n');
  const project = settings.length ? original.with(new Map([[file, Buffer.from(text)]])) : original;
  const { files, findings } = renderWaterfalls(project);
  const verdicts = { same: [] as string[], different: [] as string[], missing: [] as string[] };
  for (const { name, bytes } of files) {
    const kept = workingTree.read(path.join(dir, name));
    const isSame = kept && withUnixLineEnds(kept).equals(bytes);
    verdicts[!kept ? 'missing' : isSame ? 'same' : 'different'].push(name);
  }
  return { settings, project, builds: !findings.some(isError), ...verdicts };
}

/**
 * A project's script may make `mixins.pyl` from a file of its own mixins and one of Chromium's.
 * Naming those lets the project's own be edited. The likeliest list comes first.
 */
function mixinLists({ directory }: Project): string[][] {
  const { dir, edition, settings, files } = directory;
  const read = mixinsFileOf(directory);
  const isOwn = read !== undefined && whyNotOurs(directory, read) !== 'generated';
  if (isOwn || settings.has('mixin_files') || !edition.extraInputs.includes('mixins')) return [];
  const names = files.list(dir) ?? [];
  const own = names.filter((name) => MIXINS_FILE.test(name) && path.join(dir, name) !== read);
  const folders = ['../../testing/buildbot/', ...names.filter((name) => name.endsWith('/'))];
  const theirs = folders
    .map((folder) => `${folder}mixins.pyl`)
    .filter((name) => files.read(path.join(dir, name)) && path.join(dir, name) !== read);
  // If Chromium's file is missing or has moved on, the generated copy still has what was borrowed.
  const copy = read === undefined ? [] : [path.relative(dir, read).replaceAll(path.sep, '/')];
  return own.length ? [...theirs, ...copy].map((borrowed) => [...own, borrowed]) : [];
}

function mixinChores(before: Project, { directory: after }: Project): string[] {
  const file = mixinsFileOf(before.directory);
  if (file === undefined || whyNotOurs(before.directory, file) !== 'generated') return [];
  const shown = displayPath(file);
  if (!after.readings.has(file))
    return [`bbgen no longer reads ${shown}. Once nothing else does, delete it and its script.`];
  if (after.settings.has('mixin_files'))
    return [
      `Put the file that ${shown} is copied from in its place in "mixin_files". No copy here gave the same JSON.`,
    ];
  const own = mixinLists(before)[0]?.slice(0, -1);
  const remedy = own
    ? `Listing ${series(own)} in "mixin_files" would change the JSON: run its script and the old generator, then adopt again.`
    : 'Edit them at their source, or list a file of your own first in "mixin_files".';
  return [`${shown} is generated, so bbgen will not edit its mixins. ${remedy}`];
}

function mixinsFileOf({ inputs }: Directory): string | undefined {
  return inputs.find(({ role }) => role === 'mixins')?.document.file.path;
}

function flowList(names: readonly string[]): string {
  const written = names.map((name) => (/^[\w./-]+$/.test(name) ? name : JSON.stringify(name)));
  return `[${written.join(', ')}]`;
}
