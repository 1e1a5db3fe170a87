// Has ts-jest read the instrumented copy of each source that has one.
import { TsJestTransformer } from 'ts-jest';
import { instrumented } from './instrument.mjs';

export default {
  createTransformer(config) {
    const compiler = new TsJestTransformer(config);
    const onCopy = (method) => (text, file, options) =>
      compiler[method](instrumented(file) ?? text, file, options);
    return { getCacheKey: onCopy('getCacheKey'), process: onCopy('process') };
  },
};
