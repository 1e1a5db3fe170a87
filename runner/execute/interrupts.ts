import type { Children } from './child';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface Interrupt {
  readonly signal: NodeJS.Signals;
  /** Nothing else in this process listens for it, so it would have ended the process. */
  readonly isUnheard: boolean;
}

/**
 * The children are in sessions of their own, where no Ctrl-C reaches them. So while `work` runs,
 * this process takes the signals for them. Gives the first that came.
 */
export async function endingChildrenOnInterrupt(
  children: Children,
  work: () => Promise<void>,
): Promise<Interrupt | undefined> {
  let first: Interrupt | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    first ??= { signal, isUnheard: process.listenerCount(signal) === 1 };
    children.stop();
  };
  const onExit = (): void => children.running.forEach((child) => child.kill());
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  process.on('exit', onExit);
  try {
    await work();
    return first;
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', onExit);
  }
}
