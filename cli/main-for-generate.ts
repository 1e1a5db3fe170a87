// The build leaves the other commands out of this bundle. Node parses all of a file before it runs
// any, so each new command would otherwise slow down `generate`.

export { start } from './main';
