import { shallowRef, watchPostEffect, type Ref } from 'vue';
import type { Size } from './figure.ts';

/** An element's size in whole pixels, kept up to date. */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): Readonly<Ref<Size>> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  watchPostEffect((onCleanup) => {
    const target = element.value;
    if (!target) return;
    const observer = new ResizeObserver(
      () => (size.value = { width: target.clientWidth, height: target.clientHeight }),
    );
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
