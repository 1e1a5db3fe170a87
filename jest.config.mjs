import { IS_MEASURING } from './scripts/coverage/instrument.mjs';

const compiler = IS_MEASURING ? '<rootDir>/scripts/coverage/jest-transformer.mjs' : 'ts-jest';
const tsconfig = { module: 'commonjs', target: 'es2023', isolatedModules: true, allowJs: true };

/** Jest can load an ES module only after it is compiled like our own code. */
const ES_MODULES = '(string-width|strip-ansi|ansi-regex|get-east-asian-width)';

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  setupFilesAfterEnv: IS_MEASURING ? ['<rootDir>/scripts/coverage/jest-setup.cjs'] : [],
  transform: { [`\\.ts$|/node_modules/${ES_MODULES}/`]: [compiler, { tsconfig }] },
  transformIgnorePatterns: [`/node_modules/(?!${ES_MODULES}/)`],
};
