import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, Sandbox } from './command';
import { describeUnless } from './programs';

const CACHE = path.join(ROOT, 'node_modules/.cache/bbgen-googletest');
export const GOOGLETEST_EXAMPLE = path.join(ROOT, 'examples/googletest');

export function describeWithGoogletest(title: string, tests: () => void): void {
  const input = '#if !__has_include(<gtest/gtest.h>)\n#error\n#endif\n';
  const isThere = spawnSync('g++', ['-E', '-x', 'c++', '-'], { input }).status === 0;
  describeUnless(isThere ? undefined : 'g++ or libgtest-dev is not installed', title, tests);
}

/** Gives the path of a binary. Each takes seconds to compile, so it is kept for later runs. */
export function compiled(source: string): string {
  const binary = path.join(CACHE, createHash('sha1').update(source).digest('hex'));
  if (fs.existsSync(binary)) return binary;
  fs.mkdirSync(CACHE, { recursive: true });
  const temporary = `${binary}.${process.pid}`;
  const args = [
    '-std=c++17',
    '-x',
    'c++',
    '-',
    '-o',
    temporary,
    '-lgtest_main',
    '-lgtest',
    '-pthread',
  ];
  execFileSync('g++', args, { input: source });
  fs.renameSync(temporary, binary);
  return binary;
}

/** A committed copy of examples/googletest, with binaries that `make` takes to be up to date. */
export function builtExample(): Sandbox {
  const box = new Sandbox();
  fs.cpSync(GOOGLETEST_EXAMPLE, box.dir, { recursive: true });
  box.write({ 'out/.gitignore': '*\n' });
  fs.mkdirSync(box.path('out/Default'), { recursive: true });
  const header = box.read('src/almanac.h').replace('#pragma once', '');
  for (const name of box.list('src').filter((each) => each.endsWith('.cc'))) {
    const source = box.read(`src/${name}`).replace('#include "almanac.h"', () => header);
    fs.copyFileSync(compiled(source), box.path(`out/Default/${path.basename(name, '.cc')}`));
  }
  return box.commit();
}
