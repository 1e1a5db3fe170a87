import { byCodePoint } from '../../support/order';
import type { BuiltTest, Edition } from '../edition';
import { byName } from '../shared-steps';
import { catalog } from './catalog';
import { CONVENTIONS } from './conventions';
import { KINDS } from './kinds';
import { NAME_SCOPES } from './name-scopes';
import { definition } from './suite';

export const edition2026: Edition = {
  year: 2026,
  recognises: (hasKey) => hasKey('basic_suites'),
  extraInputs: ['mixins', 'variants', 'autoshard_exceptions'],
  infraInputs: ['test_suites', 'mixins', 'variants', 'gn_isolate_map'],
  foreignFiles: {},
  kinds: KINDS,
  folding: [
    ['--enable-features=', ','],
    ['--extra-browser-args=', ' '],
    ['--test-launcher-filter-file=', ';'],
    ['--extra-app-args=', ','],
  ],
  sections: new Map([
    ['remove_from', { qualified: true }],
    ['modifications', { qualified: false }],
    ['replacements', { qualified: false }],
  ]),
  definition,
  catalog,
  nameScopes: NAME_SCOPES,
  exceptionNames: ({ name }) => [name],
  conventions: CONVENTIONS,
  order: () => byNameThenKey,
};

/**
 * A layer can give two tests one name. They then keep the order of the bot's kinds and of the
 * suite, except that Chromium's script puts isolated scripts in the order of their keys.
 */
function byNameThenKey(a: BuiltTest, b: BuiltTest): number {
  return byName(a, b) || kindPosition(a) - kindPosition(b) || byCodePoint(sortKey(a), sortKey(b));
}

function kindPosition({ job: { bot, kindName } }: BuiltTest): number {
  return [...(bot.machine.get('test_suites')?.keys() ?? [])].indexOf(kindName);
}

function sortKey({ job }: BuiltTest): string {
  return job.kindName === 'isolated_scripts' ? job.suiteTest.key : '';
}
