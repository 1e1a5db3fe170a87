import { command } from './command';
import { googletest } from './googletest';
import type { Harness } from './harness';
import { isolatedScript } from './isolated-script';
import { launcher } from './launcher';

export type HarnessName = 'googletest' | 'launcher' | 'isolated-script' | 'command';

export const HARNESSES: Readonly<Record<HarnessName, Harness>> = {
  googletest,
  launcher,
  'isolated-script': isolatedScript,
  command,
};
