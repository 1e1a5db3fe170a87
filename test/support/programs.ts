import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

function find(program: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((dir) => path.join(dir, program))
    .find((file) => fs.existsSync(file));
}

/** Tests that need a program. Without it they are skipped aloud, or with BBGEN_NO_SKIP they fail. */
export function describeWith(program: string, title: string, tests: () => void): void {
  describeUnless(find(program) ? undefined : `${program} is not on PATH`, title, tests);
}

/** The same, for a need that is no program. `lack` says what is wrong, if anything is. */
export function describeUnless(lack: string | undefined, title: string, tests: () => void): void {
  if (lack === undefined) return describe(title, tests);
  const reason = `${title}: skipped, since ${lack}`;
  if (process.env.BBGEN_NO_SKIP) throw new Error(reason);
  process.stderr.write(`${reason}\n`);
  describe.skip(reason, tests);
}

export function launchChromium() {
  return chromium.launch({
    executablePath: find('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
}
