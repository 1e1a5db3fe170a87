const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * Makes a signal wait until the code that is running has returned to the event loop, since Node
 * calls listeners only from there. The signal then ends the process as it would have.
 */
export function holdSignals(): void {
  const release = (): void => ENDING_SIGNALS.forEach((signal) => process.off(signal, resend));
  const resend = (signal: NodeJS.Signals): void => {
    release();
    if (!process.listenerCount(signal)) process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.prependListener(signal, resend);
  // Only after two turns is the loop sure to have looked for signals.
  setImmediate(() => setImmediate(release));
}
