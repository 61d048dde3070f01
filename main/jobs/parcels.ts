/**
 * Messages between threads, whose long lists travel in slices. Copying the 20,000 columns of a wide table in one go
 * would hold up the service's thread, and with it the window, for a tenth of a second.
 */
import { setImmediate as pause } from 'node:timers/promises';
import { MessageChannel, receiveMessageOnPort, type MessagePort, type Transferable } from 'node:worker_threads';

const SLICE_LENGTH = 1000;

export interface Parcel<Value> {
  readonly value: Value;
  /** Lists within `value` that are still empty. Their slices wait on the port, each with its list's index. */
  readonly rest?: { readonly lists: readonly unknown[][]; readonly port: MessagePort };
}

interface Slice {
  readonly list: number;
  readonly items: unknown[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** `root` with an empty list in the place of each long list of records, and those pairs. What holds none is not copied. */
function hollowed(root: unknown): { value: unknown; lists: [empty: unknown[], full: unknown[]][] } {
  const lists: [unknown[], unknown[]][] = [];
  const seen = new Map<unknown, unknown>();
  const replace = (value: unknown[] | Record<string, unknown>): unknown => {
    if (Array.isArray(value) && value.length > SLICE_LENGTH) {
      if (!isRecord(value[0])) return value;
      lists.push([[], value]);
      return lists[lists.length - 1][0];
    }
    const changes = Object.entries(value).flatMap(([key, item]) =>
      Object.is(visit(item), item) ? [] : [[key, visit(item)]],
    );
    if (changes.length === 0) return value;
    const changed = Object.fromEntries(changes) as object;
    return Array.isArray(value) ? Object.assign([...value], changed) : { ...value, ...changed };
  };
  const visit = (value: unknown): unknown => {
    if (!isRecord(value) && !(Array.isArray(value) && typeof value[0] === 'object')) return value;
    if (!seen.has(value)) seen.set(value, value).set(value, replace(value));
    return seen.get(value);
  };
  return { value: visit(root), lists };
}

export async function sendParcel(
  target: { postMessage(parcel: unknown, transferred?: Transferable[]): void },
  message: unknown,
): Promise<void> {
  const { value, lists } = hollowed(message);
  if (lists.length === 0) return target.postMessage({ value });
  const { port1, port2: port } = new MessageChannel();
  try {
    for (const [list, [, full]] of lists.entries()) {
      for (let first = 0; first < full.length; first += SLICE_LENGTH) {
        port1.postMessage({ list, items: full.slice(first, first + SLICE_LENGTH) } satisfies Slice);
        await pause();
      }
    }
    target.postMessage({ value, rest: { lists: lists.map(([empty]) => empty), port } }, [port]);
  } finally {
    port1.close();
  }
}

/** A listener would be handed every slice in one turn of the event loop, so they are fetched. */
export async function openParcel<Value>({ value, rest }: Parcel<Value>): Promise<Value> {
  if (!rest) return value;
  for (let received; (received = receiveMessageOnPort(rest.port)); await pause()) {
    const { list, items } = received.message as Slice;
    rest.lists[list].push(...items);
  }
  rest.port.close();
  return value;
}
