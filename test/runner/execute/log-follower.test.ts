import fs from 'node:fs';
import { LogFollower } from '../../../runner/execute/log-follower';
import { Sandbox } from '../../support/command';

function following() {
  const log = new Sandbox({ log: '' }).path('log');
  const follower = new LogFollower(log);
  const after = (text: string | Buffer) => (fs.appendFileSync(log, text), follower.next());
  return { follower, after };
}

test('colours pass, other codes do not, and the terminal is left clean', () => {
  const { follower, after } = following();
  expect(after('a\t\x1b[31mb\x1b[2J\x07\n..')).toBe('a\t\x1b[31mb\\u001b[2J\\u0007\n..');
  expect(follower.close()).toBe('\x1b[0m\n');
});

test('a character may arrive in two parts', () => {
  const { follower, after } = following();
  expect([after(Buffer.of(0xc3)), after(Buffer.of(0xa9, 10)), follower.close()]).toEqual([
    '',
    'é\n',
    '',
  ]);
});

test('it skips ahead of a flood, and says so', () => {
  const { follower, after } = following();
  expect(after('x'.repeat(2 ** 20 + 5))).toBe(
    `\n… 5 bytes are only in the log\n${'x'.repeat(2 ** 20)}`,
  );
  follower.close();
});
