import { isTerminal, writeDiagnostic } from './streams';

const DELAY_MS = 1000;
const INTERVAL_MS = 100;
const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** A bar on standard error, if that is a terminal and the run takes over a second. */
export class ProgressBar {
  private nextDraw = Date.now() + DELAY_MS;
  private isShown = false;

  update(done: number, total: number): void {
    if (Date.now() < this.nextDraw || !isTerminal(2) || process.env.TERM === 'dumb') return;
    const filled = Math.round((WIDTH * done) / Math.max(total, 1));
    writeDiagnostic(`${CLEAR_LINE}[${'#'.repeat(filled).padEnd(WIDTH, '-')}] ${done}/${total} files`);
    this.nextDraw = Date.now() + INTERVAL_MS;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) writeDiagnostic(CLEAR_LINE);
    this.isShown = false;
  }
}
