// Refuses a new key that would do nothing where it is written, and says which one is meant.

import type { Role } from '../../generator/config/model';
import type { Shape } from '../../generator/config/shape';
import type { Job } from '../../generator/engine/step';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { didYouMean, Names } from '../../generator/support/nearest';
import { dotted, quote, shellWord } from '../../generator/support/wording';
import {
  equal,
  isMapping,
  isString,
  type Mapping,
  type Path,
  valueAt,
} from '../../generator/syntax/value';
import { usesMixinOrVariant } from '../mixin-or-variant';
import type { FieldEdit } from './parse';
import { inner, shapeAt } from './resolve';

/** The entry whose fields are edited. */
interface Subject {
  readonly project: Project;
  readonly role: Role;
  readonly path: Path;
  readonly fields: Mapping;
}

/** Any key is a dimension under `dimensions`, so the schema cannot say that these belong there. */
const COMMON_DIMENSIONS = ['os', 'cpu', 'gpu', 'pool', 'cores', 'device_os', 'device_type'];

export function refuseStrayKeys(subject: Subject, { action, path, quotedKeys }: FieldEdit): void {
  const shape = shapeAt(subject.project, subject.role, subject.path);
  path.forEach((key, depth) => {
    const above = path.slice(0, depth);
    const isThere = valueAt(subject.fields, [...above, key]) !== undefined;
    if (!isString(key) || quotedKeys.includes(key) || isThere) return;
    const refuse = (message: string, hint: string): never => {
      const literal = shellWord(`${dotted(above)}[${JSON.stringify(key)}]`);
      throw new UsageError(message, `${hint}\nIf it is meant as typed, write it as ${literal}.`);
    };
    const isModification = subject.role === 'test_suite_exceptions' && !depth;
    if (isModification && ['mixins', 'remove_mixins'].includes(key) && action !== 'take')
      refuse(`${quote(key)} does nothing in a modification`, 'Set it on the test or on the bot.');

    const home = homeOf(subject, shape, above, key);
    if (home && !equal(home, above) && !(!depth && isSkylabField(subject, shape, key))) {
      const meant = dotted([...home, ...path.slice(depth)]);
      refuse(`${quote(key)} does nothing there`, didYouMean([meant]));
    }

    const known = above.reduce(inner, shape).keys;
    if (known.includes(key)) return;
    const written = action === 'unset' ? valueAt(subject.fields, above) : undefined;
    const meant = new Names([...known, ...(isMapping(written) ? written.keys() : [])]).slipFor(key);
    if (meant !== undefined) refuse(`${quote(key)} is not a known field`, didYouMean([meant]));
  });
}

/** Finds the mapping nearby in which a key does mean something. */
function homeOf(
  { project, role }: Subject,
  shape: Shape,
  above: Path,
  key: string,
): Path | undefined {
  const swarming = shape.member('swarming').keys;
  if (!swarming.length || !['', 'swarming'].includes(dotted(above))) return undefined;
  if (role === 'waterfalls' && project.directory.edition.kinds.has(key)) return ['test_suites'];
  if (COMMON_DIMENSIONS.includes(key))
    return swarming.includes('dimensions')
      ? ['swarming', 'dimensions']
      : ['swarming', 'dimension_sets', 0];
  return [['swarming'], []].find((home) => home.reduce(inner, shape).keys.includes(key));
}

/** A Skylab test has `shards` of its own, outside `swarming`. */
function isSkylabField({ project, role, path }: Subject, shape: Shape, key: string): boolean {
  if (!shape.member('skylab').keys.includes(key)) return false;
  const [owner, name] = [String(path.at(-2)), String(path.at(-1))];
  const isReached = (job: Job): boolean => {
    if (role === 'test_suites') return job.suiteTest.suiteName === owner;
    if (role === 'mixins' || role === 'variants')
      return usesMixinOrVariant(project, job, role === 'mixins' ? 'mixin' : 'variant', name);
    return job.bot.name === name;
  };
  return project.bots.some(({ jobs }) =>
    jobs.some((job) => job.kind.list === 'skylab_tests' && isReached(job)),
  );
}
