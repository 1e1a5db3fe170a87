// Works out how to start gn. On Windows, depot_tools offers only gn.bat, which needs cmd.exe.

import { win32 } from 'node:path';
import { UsageError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';

interface CommandLine {
  readonly file: string;
  readonly args: readonly string[];
  /** The arguments are quoted for cmd.exe already, and Node must not quote them again. */
  readonly isVerbatim?: boolean;
}

/** The machine that gn runs on. */
export interface Host {
  readonly platform: NodeJS.Platform;
  readonly env: NodeJS.ProcessEnv;
  readonly exists: (file: string) => boolean;
}

const BATCH_FILE = /\.(bat|cmd)$/i;
/** depot_tools' gn.py looks for the checkout's own gn in these places. */
const IN_CHECKOUT = [
  'buildtools\\win\\gn\\gn.exe',
  'buildtools\\win\\gn.exe',
  'third_party\\gn\\gn.exe',
];

export function commandLine(program: string, args: readonly string[], host: Host): CommandLine {
  const file = host.platform === 'win32' ? findOnWindows(program, host) : undefined;
  if (file === undefined || !BATCH_FILE.test(file)) return { file: file ?? program, args };

  // Starting the program that depot_tools would start avoids the shell.
  const isDepotTools = host.exists(win32.join(win32.dirname(file), 'gn.py'));
  const direct = isDepotTools ? IN_CHECKOUT.find(host.exists) : undefined;
  if (direct !== undefined) return { file: direct, args };

  const line = [file, ...args].map(cmdWord).join(' ');
  return {
    file: host.env.ComSpec ?? 'cmd.exe',
    args: ['/d', '/s', '/c', `"${line}"`],
    isVerbatim: true,
  };
}

function findOnWindows(program: string, { env, exists }: Host): string | undefined {
  const folders = (env.PATH ?? '').replaceAll('"', '').split(';').filter(Boolean);
  const stems = /[\\/]/.test(program)
    ? [win32.normalize(program)]
    : folders.map((folder) => win32.join(folder, program));
  // depot_tools also has a shell script named plain "gn", which Windows cannot run.
  const suffixes = /\.(exe|bat|cmd)$/i.test(program) ? [''] : ['.exe', '.bat', '.cmd'];
  return stems.flatMap((stem) => suffixes.map((suffix) => stem + suffix)).find(exists);
}

/** cmd.exe acts on some characters even inside quotes, so a word that has one is refused. */
function cmdWord(word: string): string {
  if (/["%!^&|<>\p{Cc}]/u.test(word)) {
    throw new UsageError(
      `${quote(word)} cannot be passed safely to a batch file`,
      'Name gn.exe itself with --gn.',
    );
  }
  // A final backslash would escape the closing quote.
  return `"${word.replace(/\\+$/, '$&$&')}"`;
}
