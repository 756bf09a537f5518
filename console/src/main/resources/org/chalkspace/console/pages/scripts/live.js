// Follows one space: its version, its KPs, and whether the node can be reached.

import { ask } from './api.js';
import { setNodeTime } from './time.js';

const LEAST_PAUSE_MILLIS = 200;
const STATUS_MILLIS = 1000;
const LONGEST_RETRY_MILLIS = 4000;
const PULSE_PATIENCE_MILLIS = 10_000;
const STEP_SAMPLES = 40;

const pause = (millis) => new Promise((resume) => setTimeout(resume, millis));

/** Fires "change" when the board has changed, "status" each second, and "connection" when that comes or goes. */
export class Live extends EventTarget {
  /** "connecting", "live", "reconnecting" or "stalled". */
  connection = 'connecting';
  trouble = null;
  version = -1;
  status = null;

  #stepTimes = new Map();
  #signal;

  constructor(space, signal) {
    super();
    this.space = space;
    this.#signal = signal;
    this.#followBoard();
    this.#followStatus();
  }

  /** The durations of a KP's latest steps, as sampled while the page has been open. */
  stepTimes(kp) {
    return this.#stepTimes.get(kp)?.samples ?? [];
  }

  async #followBoard() {
    let failures = 0;
    while (await this.#isWatched()) {
      try {
        const after = failures ? -1 : this.version;
        const pulse = await ask(this.space, 'pulse', { after }, { signal: this.#signal, patience: PULSE_PATIENCE_MILLIS });
        setNodeTime(pulse.now);
        this.version = pulse.version;
        this.#connect(pulse.trouble ? 'stalled' : 'live', pulse.trouble);
        if (pulse.version !== after) this.dispatchEvent(new Event('change'));
        failures = 0;
      } catch (failure) {
        this.#connect('reconnecting', failure.status ? failure.message : null);
        failures++;
      }
      await pause(Math.min(LEAST_PAUSE_MILLIS * 2 ** failures, LONGEST_RETRY_MILLIS));
    }
  }

  async #followStatus() {
    while (await this.#isWatched()) {
      // A node that is away is the pulse's to report.
      const status = await ask(this.space, 'status', {}, { signal: this.#signal }).catch(() => null);
      if (status) {
        this.status = status;
        status.kps.filter((kp) => kp.state !== 'standby').forEach((kp) => this.#sample(kp));
        this.dispatchEvent(new Event('status'));
      }
      await pause(STATUS_MILLIS);
    }
  }

  #sample({ name, steps, lastMillis }) {
    const known = this.#stepTimes.get(name) ?? { steps: 0, samples: [] };
    if (steps > 0 && steps !== known.steps) {
      this.#stepTimes.set(name, { steps, samples: [...known.samples, lastMillis].slice(-STEP_SAMPLES) });
    }
  }

  #connect(connection, trouble) {
    if (connection !== this.connection || trouble !== this.trouble) {
      Object.assign(this, { connection, trouble });
      this.dispatchEvent(new Event('connection'));
    }
  }

  /** Waits while the tab is hidden, so that a forgotten one costs the node nothing. */
  async #isWatched() {
    while (document.hidden && !this.#signal.aborted) {
      await new Promise((resume) => document.addEventListener('visibilitychange', resume, { once: true }));
    }
    return !this.#signal.aborted;
  }
}
