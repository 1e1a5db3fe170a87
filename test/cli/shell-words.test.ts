import fc from 'fast-check';
import { finishWord, splitLine } from '../../cli/completion/shell-words';
import { Sandbox } from '../support/command';
import { describeWith } from '../support/programs';

const name = fc.string({
  unit: fc.constantFrom(...'a é\'"\\$`!*?~#&;|<>(){}[]:=@,'),
  minLength: 1,
});
const cases = fc.sample(fc.tuple(name, fc.constantFrom('', "'", '"')), { seed: 1, numRuns: 500 });
const names = cases.map(([text]) => text);
const line = cases.map(([text, quote]) => quote + finishWord(text, quote)).join(' ');

test('a finished word is read back as its name', () => {
  expect(splitLine(`${line} `)).toEqual({ words: names, last: '', quote: '', isEscaping: false });
});

describeWith('bash', 'bash', () => {
  test('reads a finished word as its name', () => {
    const { stdout } = new Sandbox().exec('bash', ['-c', `printf '%s\\n' ${line}`]);
    expect(stdout).toBe(`${names.join('\n')}\n`);
  });
});
