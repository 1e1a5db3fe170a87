// What the starting files can take from the checkout, so that less is left to fill in.

import path from 'node:path';
import { readJsonFile } from '../../checkout/json-files';
import { findDirectory } from '../../generator/config/find-directory';
import { realPath, workingTree } from '../../generator/files/files';
import { Repository } from '../../generator/files/repository';
import { valueAt } from '../../generator/syntax/value';

export interface CheckoutFacts {
  readonly root: string;
  /** Where to clone it from. */
  readonly url: string;
  readonly branch: string;
  /** The configuration directory from the root, if bbgen would not find it there by itself. */
  readonly unusualDir?: string;
  /** Whether its package.json installs bbgen. */
  readonly dependsOnBbgen: boolean;
}

export function checkoutFacts(dir: string): CheckoutFacts {
  const repository = Repository.find(dir);
  const [real, root] = [realPath(dir), repository?.root ?? realPath(dir)];
  const git = (...args: string[]): string | undefined => repository?.answer(args);
  const manifest = readJsonFile(workingTree, path.join(root, 'package.json'))?.document?.value;
  const isUsual = realPath(findDirectory(root)) === realPath(findDirectory(real));
  return {
    root,
    url: git('remote', 'get-url', 'origin') ?? root,
    branch:
      git('symbolic-ref', '--short', 'refs/remotes/origin/HEAD')?.replace(/^origin\//, '') ??
      git('symbolic-ref', '--short', 'HEAD') ??
      'main',
    unusualDir: isUsual ? undefined : repository?.relative(real),
    dependsOnBbgen: ['dependencies', 'devDependencies'].some(
      (section) => valueAt(manifest, [section, 'bbgen']) !== undefined,
    ),
  };
}
