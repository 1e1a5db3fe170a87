import readline from 'node:readline';
import { UsageError } from '../generator/findings/errors';
import { series } from '../generator/support/wording';
import { stdout } from './terminal';

export function canAsk(): boolean {
  return stdout.isTerminal && process.stdin.isTTY;
}

/** Asks until the answer is one of the choices. Enter alone takes the proposal. */
export async function askToChoose<Choice extends string>(
  question: string,
  choices: readonly Choice[],
  proposal: Choice,
): Promise<Choice> {
  // The terminal's own line editing is enough, and leaves Ctrl-C its usual meaning.
  const lines = readline.createInterface({ input: process.stdin, terminal: false });
  const prompt = `${question} [${proposal}] `;
  try {
    stdout.write(prompt);
    for await (const line of lines) {
      const chosen = choices.find((choice) => choice === (line.trim() || proposal));
      if (chosen) return chosen;
      stdout.write(`Type ${series(choices, choices.length, 'or')}.\n${prompt}`);
    }
  } finally {
    lines.close();
  }
  stdout.line('');
  throw new UsageError('there was no answer, so nothing was changed');
}
