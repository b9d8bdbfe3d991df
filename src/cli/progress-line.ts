/** One line on a terminal that says how a long run is going, and is wiped when the run ends. */
import { counted, formatNumber, gapSoFar } from '../report/index';
import type { Progress } from '../result/result';
import { printable } from './terminal-text';

/** In milliseconds. A run that is over before the first showing leaves no flicker. */
const FIRST_SHOWING = 600;
const REFRESH = 150;
const WIPE = '\r\x1b[K';

export class ProgressLine {
  progress?: Progress;
  stopping = false;
  private readonly started = Date.now();
  private readonly timer?: NodeJS.Timeout;
  private shown = false;

  constructor(private readonly stream?: NodeJS.WriteStream) {
    if (stream?.isTTY && process.env.TERM !== 'dumb') this.timer = setInterval(() => this.show(stream), REFRESH);
  }

  end(): void {
    clearInterval(this.timer);
    if (this.shown) this.stream?.write(WIPE);
  }

  private show(stream: NodeJS.WriteStream): void {
    const elapsed = Date.now() - this.started;
    if (elapsed < FIRST_SHOWING) return;
    const { activity = 'Reading the model', objective = null, lpSolves = 0, fraction } = this.progress ?? {};
    const parts = [
      this.stopping ? 'Stopping (Ctrl-C again to quit)' : printable(activity),
      fraction !== undefined && `${Math.floor(100 * fraction)}%`,
      objective !== null && `best so far ${formatNumber(objective)}`,
      this.progress && gapSoFar(this.progress)?.short,
      lpSolves > 0 && counted(lpSolves, 'solve'),
      `${Math.floor(elapsed / 1000)} s`,
    ];
    const line = parts.filter(Boolean).join(' · ');
    stream.write(WIPE + line.slice(0, (stream.columns || 80) - 1));
    this.shown = true;
  }
}
