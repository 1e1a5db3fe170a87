import type { Children } from './child';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
export type Interrupt = (typeof SIGNALS)[number];

/**
 * The children are in sessions of their own, where no Ctrl-C reaches them. So while `work` runs,
 * this process takes the signals for them. Gives the first that came.
 */
export async function endingChildrenOnInterrupt(
  children: Children,
  work: () => Promise<void>,
): Promise<Interrupt | undefined> {
  let first: Interrupt | undefined;
  const onSignal = (signal: Interrupt): void => {
    first ??= signal;
    children.stop();
  };
  const onExit = (): void => children.running.forEach((child) => child.kill());
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('exit', onExit);
  try {
    await work();
    return first;
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', onExit);
  }
}
