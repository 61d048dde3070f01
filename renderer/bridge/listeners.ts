export interface Listeners<Message> {
  /** Returns a function that stops listening. */
  add(listener: (message: Message) => void): () => void;
  tell(message: Message): void;
}

export function createListeners<Message>(): Listeners<Message> {
  const listeners = new Set<(message: Message) => void>();
  return {
    add(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    tell: (message) => [...listeners].forEach((listener) => listener(message)),
  };
}
