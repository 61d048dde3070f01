/** Short messages in the window's corner. */
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../ui/format.ts';
import type { Tone } from '../ui/types.ts';

export interface NoticeOptions {
  readonly action?: { readonly label: string; readonly run: () => unknown };
  readonly tone?: Tone;
}

export interface Notice extends NoticeOptions {
  readonly id: number;
  readonly message: string;
}

const MOST_NOTICES = 4;
const PLAIN_MILLISECONDS = 5000;
const ACTION_MILLISECONDS = 15_000;

export const useNotices = defineStore('notices', () => {
  const notices = shallowRef<readonly Notice[]>([]);
  let lastId = 0;

  function dismiss(notice: Notice): void {
    notices.value = notices.value.filter((other) => other !== notice);
  }

  /** A failure or a warning stays until it is dismissed. */
  function notify(message: string, options: NoticeOptions = {}): void {
    const notice = { id: ++lastId, message, ...options };
    const others = notices.value.filter((other) => other.message !== message || other.action);
    notices.value = [...others, notice].slice(-MOST_NOTICES);
    if (options.tone === 'danger' || options.tone === 'warning') return;
    setTimeout(() => dismiss(notice), options.action ? ACTION_MILLISECONDS : PLAIN_MILLISECONDS);
  }

  /** What `work` gives, or undefined once its failure has been shown. */
  async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      notify(messageOf(error), { tone: 'danger' });
      return undefined;
    }
  }

  return { notices, dismiss, notify, attempt };
});
