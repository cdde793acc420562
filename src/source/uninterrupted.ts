import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Holds back Ctrl-C and its like while files are written, so that none is left half done. `write` must not block. */
export async function uninterrupted<T>(write: () => T): Promise<T> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    // A program that listens for the signal itself has been told.
    if (process.listenerCount(signal) === 1) held = signal;
  };
  for (const signal of SIGNALS) process.prependListener(signal, hold);
  try {
    return write();
  } finally {
    // Signals are delivered when the event loop polls, which it is sure to do between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}
