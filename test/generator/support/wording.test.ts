import { execFileSync } from 'node:child_process';
import { dotted, printable, quote, series, shellWord } from '../../../generator/support/wording';

test("the pieces of a message keep users' text on one line", () => {
  expect(quote('a\nb')).toBe('"a\\nb"');
  expect(series(['a\n'])).toBe('a\\n');
  expect(series(['a\r', 'b'])).toBe('a\\u000d and b');
  expect(dotted(['a\n', 0, 'b'])).toBe('a\\n[0].b');
});

test.each([
  ['sh', ['plain', '', "it's $x", '-a\n1', '100%\\n\'\x1b\u2028"$(x)']],
  ['bash', ['a\nb\n\n', '\n']],
])('%s reads a shell word back, and the word is printable', (shell, texts) => {
  const words = texts.map(shellWord).join(' ');
  expect(printable(words)).toBe(words);
  const printed = execFileSync(shell, ['-c', `printf '%s|' ${words}`], { encoding: 'utf8' });
  expect(printed).toBe(`${texts.join('|')}|`);
});
