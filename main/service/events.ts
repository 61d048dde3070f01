import type { Job, ServiceEvent } from '../../app/api.ts';

type Listener = (event: ServiceEvent) => void;

/** The least time between two rounds of events, as a sweep can finish hundreds of runs in a second. */
const PAUSE_MILLISECONDS = 50;

/** Tells listeners what has changed. Changes of one type that come close together make one event. */
export class Events {
  private readonly listeners = new Set<Listener>();
  private readonly due = new Set<ServiceEvent['type']>();
  private readonly jobs: () => Job[];
  private timer: NodeJS.Timeout | undefined;
  private lastSent = -Infinity;

  constructor(jobs: () => Job[]) {
    this.jobs = jobs;
  }

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  emit(type: ServiceEvent['type']): void {
    if (this.listeners.size === 0) return;
    this.due.add(type);
    this.timer ??= setTimeout(() => this.send(), Math.max(0, this.lastSent + PAUSE_MILLISECONDS - performance.now()));
  }

  close(): void {
    clearTimeout(this.timer);
    this.listeners.clear();
  }

  private send(): void {
    const types = [...this.due];
    this.due.clear();
    this.timer = undefined;
    this.lastSent = performance.now();
    for (const type of types) {
      const event = type === 'jobs' ? { type, jobs: this.jobs() } : { type };
      for (const listener of this.listeners) listener(event);
    }
  }
}
