import fs from 'node:fs';
import js from '@eslint/js';
import ts from 'typescript-eslint';

// A folder may import only from those after it.
const FRONTS = ['cli', 'editor'];
const FOLDERS = [
  ...FRONTS,
  'setup',
  'runner',
  'refactor',
  'presubmit',
  'query',
  'integrations',
  'checkout',
  'generator/project',
  'generator/output',
  'generator/engine',
  'generator/config',
  'generator/edit',
  'generator/syntax',
  'generator/files',
  'generator/findings',
  'generator/support',
];

const IMPURE = {
  regex: '^node:(fs|child_process)',
  message: 'The engine reads no files and runs no programs.',
};

function importDirection(folder, index) {
  const above = FOLDERS.slice(0, index).map((name) => name.split('/').at(-1));
  const upward = {
    regex: `^(\\.\\./)+(generator/)?(${[...above, 'index', 'library-results'].join('|')})(/|$)`,
    message: `Imports point down: ${FOLDERS.join(' > ')}.`,
  };
  const patterns = folder === 'generator/engine' ? [upward, IMPURE] : [upward];
  if (FRONTS.includes(folder))
    return {
      files: [`${folder}/**/*.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns, paths: ['node:process', 'node:tty'] }],
      'no-restricted-globals': ['error', 'process', 'console'],
    },
  };
}

// The extension's types come with its own dependencies, which `npm ci` here does not install.
const EXTENSION_HAS_TYPES = fs.existsSync('editor/vscode/node_modules');

export default ts.config(
  { ignores: ['**/dist', 'coverage', '**/*.generated.js'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: { console: 'readonly' } } },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: { __dirname: 'readonly', process: 'readonly' } },
  },
  EXTENSION_HAS_TYPES
    ? {}
    : { files: ['editor/vscode/**/*.ts'], extends: [ts.configs.disableTypeChecked] },
  ...FOLDERS.map(importDirection),
  {
    // Running a test takes this process's environment and signals, a transaction its pid and
    // signals, and a large file its heap.
    files: [
      'runner/execute/**/*.ts',
      'generator/files/transaction/*.ts',
      'generator/syntax/heap.ts',
    ],
    rules: { 'no-restricted-globals': ['error', 'console'] },
  },
  {
    // Tests read untyped JSON from the command and need no annotations.
    files: ['test/**/*.ts'],
    extends: [ts.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
);
