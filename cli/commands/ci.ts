import path from 'node:path';
import { Argument } from 'commander';
import type { AskedDimensions } from '../../checkout/dimensions';
import { displayPath } from '../../generator/files/text-file';
import { InputError, UsageError } from '../../generator/findings/errors';
import { printable, series } from '../../generator/support/wording';
import { buildbotFiles } from '../../setup/ci/buildbot';
import { checkoutFacts, type CheckoutFacts } from '../../setup/ci/checkout-facts';
import { githubFiles } from '../../setup/ci/github';
import { writeOnce } from '../../setup/ci/starting-files';
import { type Define, directoryOf, type GlobalOptions, onRun } from '../options';
import { planFor } from '../plan-options';
import { recoverAloud } from '../project-to-change';
import { stdout } from '../terminal';

const HOME = path.join(__dirname, '..');

export const define: Define = (command) => {
  command
    .description('write the starting files for GitHub Actions or Buildbot')
    .addArgument(
      new Argument('<engine>', 'what will run the tasks').choices(['github', 'buildbot']),
    )
    .argument('[dir]', 'where (default: the source root for github, here for buildbot)');

  onRun<GlobalOptions>(command, ([engine, given], options) => {
    const facts = checkoutFacts(directoryOf(options));
    const isGithub = engine === 'github';
    const dir = path.resolve(given ?? (isGithub ? facts.root : '.'));
    const files = isGithub
      ? githubFiles(dir, facts, HOME)
      : buildbotFiles(dir, facts, dimensionsAsked(options), HOME);
    recoverAloud(dir);
    writeOnce(dir, files);
    if (options.quiet) return;
    stdout.line(printable(`Wrote ${series(files.map((file) => displayPath(file.path)))}. Next:`));
    for (const step of isGithub ? githubSteps(facts) : buildbotSteps(facts))
      stdout.line(`  ${step}`);
    stdout.line(printable(`See ${displayPath(path.join(HOME, 'docs/ci.md'))}.`));
  });
};

/** A master may be set up far from any checkout, and then there are none. */
function dimensionsAsked(options: GlobalOptions): AskedDimensions[] {
  try {
    return planFor([], { ...options, quiet: true }).plan.tasks.map(({ dimensions }) => dimensions);
  } catch (thrown) {
    if (thrown instanceof UsageError || thrown instanceof InputError) return [];
    throw thrown;
  }
}

function githubSteps({ dependsOnBbgen }: CheckoutFacts): string[] {
  return [
    ...(dependsOnBbgen
      ? []
      : ['Add bbgen to package.json, since the workflow gets it by "npm ci".']),
    'Fill in its Build step.',
    'List your runners under run.runners in bbgen.yaml, until "bbgen plan --format github" passes.',
  ];
}

function buildbotSteps({ dependsOnBbgen }: CheckoutFacts): string[] {
  return [
    'In master.cfg, check the repository, and fill in the build and the workers.',
    ...(dependsOnBbgen ? [] : ["Put bbgen on each worker's PATH."]),
    'Create the master with "buildbot create-master", and start it.',
  ];
}
