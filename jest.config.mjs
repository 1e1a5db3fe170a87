const tsconfig = { module: 'commonjs', target: 'es2023', isolatedModules: true, allowJs: true };

/** These are ES modules, which Jest can load only after they are compiled like our own code. */
const ES_MODULES = '(string-width|strip-ansi|ansi-regex|get-east-asian-width)';

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  transform: { [`\\.ts$|/node_modules/${ES_MODULES}/`]: ['ts-jest', { tsconfig }] },
  transformIgnorePatterns: [`/node_modules/(?!${ES_MODULES}/)`],
};
