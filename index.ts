export { UsageError } from './generator/source/errors';
