// A small .pyl directory, and ways to run command lines on it and on its YAML twin.

import { linesOf, parseScript } from '../../cli/edit-script';
import { printYaml } from '../../generator/edit/format/print-yaml';
import type { Project } from '../../generator/project/project';
import { readDocument } from '../../generator/syntax/read-document';
import { inSequence } from '../../refactor/sequence';
import { failure, outcome } from '../support/refactor';

type Texts = Record<string, string>;

const bot = (name: string, mixins: string, suite: string) => `      '${name}': {
        'mixins': [${mixins}],
        'test_suites': {
          'gtest_tests': '${suite}',
        },
      },
`;
export const DOCK = bot('Dock', "'old_os', 'fast'", 'core');
export const PIER = bot('Pier', "'old_os'", 'core');
export const BUOY = bot('Buoy', "'old_os'", 'phones');

export const HARBOUR: Texts = {
  'waterfalls.pyl': `[
  {
    'name': 'port.ci',
    'machines': {
${DOCK}${PIER}    },
  },
  {
    'name': 'port.try',
    'machines': {
${BUOY}    },
  },
]
`,
  'test_suites.pyl': `{
  'basic_suites': {
    'core': {
      'hull_tests': {},
      'mast_tests': {},
    },
    'extra': {
      'keel_tests': {},
    },
  },
  'matrix_compound_suites': {
    'phones': {
      'core': {
        'variants': [
          'V1',
          'V2',
        ],
      },
      'extra': {},
    },
  },
}
`,
  'test_suite_exceptions.pyl': '{}\n',
  'mixins.pyl': `{
  'fast': {
    'args': [
      '--fast',
    ],
  },
  'new_os': {
    'swarming': {
      'dimensions': {
        'os': 'New',
      },
    },
  },
  'old_os': {
    'swarming': {
      'dimensions': {
        'os': 'Old',
      },
    },
  },
}
`,
  'variants.pyl': `{
  'V1': {
    'identifier': 'one',
  },
  'V2': {
    'identifier': 'two',
  },
}
`,
  'gn_isolate_map.pyl': `{
  'hull_tests': {
    'label': '//ship:hull_tests',
    'type': 'console_test_launcher',
  },
  'keel_tests': {
    'label': '//ship/low:keel_tests',
    'type': 'raw',
  },
  'mast_tests': {
    'label': '//ship:mast_tests',
    'type': 'console_test_launcher',
  },
}
`,
};

/** Replacements of text, by the name of a file without its extension. */
type Swaps = Record<string, readonly (readonly [string | RegExp, string])[]>;

export function swapped(tree: Texts, swaps: Swaps): Texts {
  const result = { ...tree };
  for (const [stem, pairs] of Object.entries(swaps))
    for (const [from, to] of pairs) {
      const text = result[`${stem}.pyl`]!;
      if (typeof from === 'string') expect(text).toContain(from);
      result[`${stem}.pyl`] = text.replace(from, to);
    }
  return result;
}

export const withExceptions = (text: string): Texts => ({
  ...HARBOUR,
  'test_suite_exceptions.pyl': text,
});

/** One line runs as a command by itself, and several as `bbgen edit` runs them. */
export function command(script: string) {
  return (project: Project) => {
    const steps = parseScript(linesOf(script));
    return script.includes('\n') ? inSequence(project, steps) : steps[0]!.make(project);
  };
}

export const notesOf = (tree: Texts, script: string) => outcome(tree, command(script)).notes;
export const refusalOf = (tree: Texts, script: string) => failure(tree, command(script));

function asYaml(tree: Texts): Texts {
  return Object.fromEntries(
    Object.entries(tree).map(([name, text]) => [
      name.replace('.pyl', '.yaml'),
      printYaml(readDocument(name, Buffer.from(text)).document!),
    ]),
  );
}

/** Holds the .pyl to the exact text. The YAML may differ from its twin only in layout. */
export function expectEdit(tree: Texts, script: string, swaps: Swaps): void {
  const after = (texts: Texts) => ({ ...texts, ...outcome(texts, command(script)).files });
  const expected = swapped(tree, swaps);
  expect(after(tree)).toEqual(expected);
  expect(asYaml(after(asYaml(tree)))).toEqual(asYaml(expected));
}
