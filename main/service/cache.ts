/** The values that were used last, up to a total size. The very last is kept whatever its size. */
export class Cache {
  private readonly entries = new Map<string, { value: Promise<unknown>; size: number }>();
  private readonly capacity: number;
  private total = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** Those who ask while a value is loading share that one load. */
  get<Value>(key: string, size: number, load: () => Promise<Value>): Promise<Value> {
    let entry = this.entries.get(key);
    if (!entry) {
      entry = { value: load(), size };
      entry.value.catch(() => this.forget(key));
    }
    this.forget(key);
    for (const oldest of this.entries.keys()) {
      if (this.total + entry.size <= this.capacity) break;
      this.forget(oldest);
    }
    this.entries.set(key, entry);
    this.total += entry.size;
    return entry.value as Promise<Value>;
  }

  private forget(key: string): void {
    this.total -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
