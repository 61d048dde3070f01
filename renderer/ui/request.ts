import { ref, shallowRef, watchEffect, type Ref, type ShallowRef } from 'vue';
import { messageOf } from './format.ts';

export interface Request<Data> {
  readonly data: ShallowRef<Data | undefined>;
  readonly error: Ref<string | undefined>;
  readonly loading: Ref<boolean>;
  readonly reload: () => void;
}

/**
 * Calls `load` now, and again when anything changes that it read before its first `await`, or that `refreshOn` reads.
 * The last answer stays until the next arrives, and one that has been overtaken is dropped. `load` gives undefined
 * where there is nothing to ask for.
 */
export function useRequest<Data>(load: () => Promise<Data> | undefined, refreshOn?: () => unknown): Request<Data> {
  const data = shallowRef<Data>();
  const error = ref<string>();
  const loading = ref(false);
  const reloads = ref(0);

  watchEffect(async (onCleanup) => {
    void reloads.value;
    refreshOn?.();
    let overtaken = false;
    onCleanup(() => (overtaken = true));
    const settle = (answer: Data | undefined, failure?: string) => {
      if (overtaken) return;
      data.value = answer;
      error.value = failure;
      loading.value = false;
    };
    loading.value = true;
    try {
      settle(await load());
    } catch (thrown) {
      settle(undefined, messageOf(thrown));
    }
  });

  return { data, error, loading, reload: () => void reloads.value++ };
}
