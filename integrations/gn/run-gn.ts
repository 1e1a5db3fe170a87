import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { InputError, reasonFor, systemCode, UsageError } from '../../generator/findings/errors';
import { series, shellWord } from '../../generator/support/wording';
import { parseJson } from '../../generator/syntax/json/parse';
import { EMPTY, isMapping } from '../../generator/syntax/value';
import { textAt, textsAt } from '../../checkout/bot-map';
import { commandLine, type Host } from './command-line';

export interface Gn {
  readonly program: string;
  readonly buildDir: string;
  readonly host: Host;
}

/** gn takes targets as labels, and files as paths that start with `//`. */
interface Question {
  readonly files: readonly string[];
  readonly test_targets: readonly string[];
  readonly additional_compile_targets: readonly string[];
}

interface Answer {
  readonly status: string;
  readonly tests: readonly string[];
  readonly compile: readonly string[];
}

const MOST_LINES = 12;

export function gnAnalyze(gn: Gn, question: Question): Answer {
  // Build files can print, so the answer cannot come on stdout.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-gn-'));
  try {
    const output = path.join(scratch, 'answer.json');
    const input = JSON.stringify(question);
    const { error, status, stdout, stderr } = runGn(gn, 'analyze', ['-', output], input);
    if (error && systemCode(error) !== 'EPIPE') {
      throw new UsageError(
        `cannot run ${gn.program}: ${reasonFor(error)}`,
        'Put gn on PATH, or name it with --gn.',
      );
    }
    if (status === 0 && fs.existsSync(output)) return readAnswer(fs.readFileSync(output, 'utf8'));
    const said = `${stdout}${stderr}`.split(/\r?\n/).filter(Boolean).slice(0, MOST_LINES);
    const advice = `Run this in the source root, after: gn gen ${shellWord(gn.buildDir)}`;
    throw new UsageError(
      'gn analyze failed',
      [...said.map((line) => `gn: ${line}`), advice].join('\n'),
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * Asks gn for the build's `target_os`, since args.gn may import it. A failure counts as unset:
 * `gnAnalyze` reports the cause, unless an exclusion makes gn's answer needless.
 */
export function gnTargetOs(gn: Gn): string | undefined {
  const { status, stdout } = runGn(gn, 'args', ['--list=target_os', '--short']);
  if (status !== 0) return undefined;
  // What the build files print comes before the answer.
  return /(?:^|\n)target_os = "(.+)"\s*$/.exec(stdout)?.[1];
}

function runGn(
  { program, buildDir, host }: Gn,
  command: string,
  rest: readonly string[],
  input = '',
): SpawnSyncReturns<string> {
  const dir = buildDir.startsWith('-') ? `./${buildDir}` : buildDir;
  const { file, args, isVerbatim } = commandLine(program, [command, dir, ...rest], host);
  return spawnSync(file, args, {
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsVerbatimArguments: isVerbatim,
  });
}

/** gn exits with 0 even when it answers with an error. */
function readAnswer(text: string): Answer {
  const parsed = parseJson(text);
  const answer = isMapping(parsed) ? parsed : EMPTY;
  const [status, invalid] = [textAt(answer, 'status'), textsAt(answer, 'invalid_targets')];
  if (invalid.length)
    throw new InputError(`gn does not know ${series(invalid)}; check the isolate map's labels`);
  if (answer.has('error') || status === undefined) {
    throw new InputError(`gn analyze: ${textAt(answer, 'error') ?? 'it gave no status'}`);
  }
  return {
    status,
    tests: textsAt(answer, 'test_targets'),
    compile: textsAt(answer, 'compile_targets'),
  };
}
