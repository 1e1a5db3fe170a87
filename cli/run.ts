import { CommanderError } from 'commander';
import { InputError, reasonFor, systemCode, UsageError } from '../generator/findings/errors';
import { logLine } from '../generator/support/wording';
import { textReport } from '../presubmit/reporters/text';
import { stderr } from './terminal';

const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

export function fail(): void {
  process.exitCode = EXIT.failed;
}

/** Runs a program, and turns whatever it throws into a message and an exit code. */
export function run(program: string, main: () => Promise<void>): Promise<void> {
  return main().catch((thrown: unknown) => {
    process.exitCode = complain(program, thrown);
  });
}

/** Prints what went wrong, and gives the exit code for it. */
export function complain(program: string, thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? EXIT.ok : EXIT.usage;
  const { style } = stderr;
  const say = (message: string): void =>
    stderr.line(`${style.red(`${program}:`)} ${logLine(message)}`);
  if (thrown instanceof InputError) {
    if (thrown.causes.length) stderr.line(textReport(thrown.causes, { style }));
    say(thrown.message);
    return EXIT.failed;
  }
  say(reasonFor(thrown));
  if (thrown instanceof UsageError) {
    if (thrown.hint !== undefined) printIndented(thrown.hint);
  } else if (thrown instanceof Error && !systemCode(thrown)) {
    stderr.line('This is a fault in bbgen, not in your files.');
    printIndented(thrown.stack ?? '');
  }
  return EXIT.usage;
}

function printIndented(text: string): void {
  for (const line of text.split('\n')) stderr.line(`  ${logLine(line)}`);
}
