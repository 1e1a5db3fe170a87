import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { type AskedDimensions, dimensionsText } from '../../checkout/dimensions';
import { groupBy } from '../../generator/support/order';
import type { CheckoutFacts } from './checkout-facts';
import { shipped, type StartingFile } from './starting-files';

const MODULE = 'bbgen_buildbot.py';
const MOST_WORKERS = 8;

/** It runs before every task. Unlike `npm ci`, it keeps what is installed already. */
const INSTALL = ['npm', 'install', '--no-save', '--no-audit'];

/** `asked` has the dimensions of every task, from which the first workers are made up. */
export function buildbotFiles(
  folder: string,
  { url, branch, unusualDir, dependsOnBbgen }: CheckoutFacts,
  asked: readonly AskedDimensions[],
  home: string,
): StartingFile[] {
  const program = dependsOnBbgen ? ['npx', '--no-install', 'bbgen'] : ['bbgen'];
  const blanks = new Map([
    ['@REPOSITORY@', python(url)],
    ['@BRANCH@', python(branch)],
    ['@WORKERS@', workersFor(asked).join(`\n${' '.repeat(12)}`)],
    ['@SETUP@', python(dependsOnBbgen ? [INSTALL] : [])],
    ['@BBGEN@', python(unusualDir === undefined ? program : [...program, `--dir=${unusualDir}`])],
  ]);
  const text = shipped(home, 'setup/ci/starters/master.cfg').replace(
    /@[A-Z]+@/g,
    (blank) => blanks.get(blank) ?? blank,
  );
  return [
    // It holds the workers' passwords.
    { path: path.join(folder, 'master.cfg'), text, mode: 0o600 },
    { path: path.join(folder, MODULE), text: shipped(home, `runner/engines/${MODULE}`) },
  ];
}

function workersFor(asked: readonly AskedDimensions[]): string[] {
  const sets = groupBy(asked, dimensionsText);
  sets.delete('');
  const machines = sets.size ? [...sets.values()].map(([first]) => first) : [{ os: 'Linux' }];
  return machines.slice(0, MOST_WORKERS).map((machine, index) => {
    const dimensions = Object.entries(machine).map(
      ([key, value]) => `${python(key)}: ${python(value.replace(/\|.*/s, ''))}`,
    );
    const password = randomBytes(12).toString('hex');
    return `Worker("worker-${index + 1}", "${password}", {${dimensions.join(', ')}}),`;
  });
}

type Literal = string | readonly Literal[];

/** Python reads JSON's strings as its own. */
function python(value: Literal): string {
  return typeof value === 'string' ? JSON.stringify(value) : `[${value.map(python).join(', ')}]`;
}
