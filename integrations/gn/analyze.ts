// Works out which of a bot's tests a change affects.

import path from 'node:path';
import { realPath, workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { InputError, UsageError } from '../../generator/findings/errors';
import type { Directory } from '../../generator/project/directory';
import { groupBy } from '../../generator/support/order';
import type { DirectoryBotSet } from '../../checkout/bot-set';
import { selectBots, type Selection } from '../../checkout/select-bots';
import { type AnalyzeConfig, type Exclusion, firstExclusion } from './analyze-config';
import type { ChangedFiles } from './changed-files';
import { platformsOf } from './platform';
import { type Gn, gnAnalyze } from './run-gn';
import { distinct, labelsOf, type Targets, targetsOf } from './targets';

export interface Analysis {
  readonly status: string;
  readonly excluded_by: Exclusion | null;
  readonly test_targets: readonly string[];
  readonly compile_targets: readonly string[];
}

interface AnalyzeRequest extends ChangedFiles {
  readonly config: AnalyzeConfig;
  /** Sections of the config to apply besides the usual ones. */
  readonly sections: readonly string[];
}

const NOTHING = { status: 'No dependency', test_targets: [], compile_targets: [] };

export function analyze(
  botSet: DirectoryBotSet,
  bot: string,
  change: AnalyzeRequest,
  gn: Gn,
): Analysis {
  refuseSubfolder();
  const selection = selectBots(botSet, bot);
  const targets = targetsOf(selection);
  const { files } = change;
  const exclusion = exclusionAmong(botSet.directory, selection, change, gn);
  if (!exclusion)
    return { excluded_by: null, ...(files.length ? askGn(botSet, targets, files, gn) : NOTHING) };
  return {
    status: 'Found dependency (all)',
    excluded_by: exclusion,
    test_targets: targets.tests,
    compile_targets: distinct([...targets.tests, ...targets.additional]),
  };
}

/** In a subfolder gn still runs, but it would misread every path and call the change harmless. */
function refuseSubfolder(): void {
  const here = path.resolve();
  let root = here;
  while (!workingTree.read(path.join(root, '.gn'))) {
    if (root === path.dirname(root)) return;
    root = path.dirname(root);
  }
  if (root !== here)
    throw new UsageError(
      'this is not the source root',
      `Run analyze in ${displayPath(root)}, where .gn is.`,
    );
}

/** Finds a reason to run everything without asking `gn analyze`. */
function exclusionAmong(
  directory: Directory,
  { bots }: Selection,
  { files, unreadable, config, sections }: AnalyzeRequest,
  gn: Gn,
): Exclusion | undefined {
  const findings = [...config.findings, ...config.unsupported];
  if (findings.length) throw new InputError('the analyze config cannot be used', findings);
  const named = ['base', 'chromium', ...sections];
  // Finding the platform may cost a run of gn, which is wasted if no further section could apply.
  const hasOthers = [...config.sections.keys()].some((name) => !named.includes(name));
  const platforms = hasOthers ? platformsOf(bots, gn) : [];
  const excluded = firstExclusion(config, ['base', 'chromium', ...platforms, ...sections], files);
  if (excluded) return excluded;

  // A change to the bot's own spec can change any of its tests, and so can an unknown change.
  const specs = bots.map(({ waterfall }) =>
    displayPath(path.join(realPath(directory.dir), `${waterfall}.json`)),
  );
  const file = files.find((each) => specs.includes(each)) ?? unreadable[0];
  return file === undefined ? undefined : { file, pattern: file.replace(/[^\w/-]/g, '\\$&') };
}

function askGn(
  botSet: DirectoryBotSet,
  { tests, additional }: Targets,
  files: readonly string[],
  gn: Gn,
): Omit<Analysis, 'excluded_by'> {
  const labels = labelsOf(botSet, [...tests, ...additional]);
  const labelled = (names: readonly string[]): string[] =>
    distinct(names.map((name) => labels.get(name) ?? name));
  const answer = gnAnalyze(gn, {
    files: files.map((file) => `//${file}`),
    test_targets: labelled(tests),
    additional_compile_targets: labelled(additional),
  });
  if (!answer.status.startsWith('Found')) return { ...NOTHING, status: answer.status };

  const mapped = [...botSet.directory.isolateMap].map(
    ([name, entry]) => [name, entry.get('label') ?? ''] as const,
  );
  const [asked, known] = [labels, mapped].map((pairs) =>
    groupBy(pairs, ([, label]) => explicit(label)),
  );
  // gn answers for a group with its members, which may have no name but their label.
  const namesOf = (label: string): string[] =>
    asked?.get(label)?.map(([name]) => name) ?? [
      known?.get(label)?.[0][0] ?? label.replace(/^\/\//, ''),
    ];
  const affected = answer.tests.flatMap(namesOf).filter((name) => tests.includes(name));
  // Ninja has no name for a target of another toolchain.
  const isNameable =
    answer.compile.every((label) => asked?.has(label) ?? false) ||
    !answer.compile.some((label) => label.includes('('));
  const compile = isNameable ? answer.compile.flatMap(namesOf) : [...tests, ...additional];
  return {
    status: answer.status,
    test_targets: distinct(affected),
    compile_targets: distinct([...affected, ...compile]),
  };
}

/** Writes a label as gn gives it back, so `//a` becomes `//a:a`. */
function explicit(label: string): string {
  return label.replace(/^(\/\/(?:[^:(]*\/)?([^:/(]+))(?=$|\()/, '$1:$2');
}
