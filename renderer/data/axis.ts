/** One direction of a virtual list, which may be longer than a browser lets an element be. */
import { computed, ref, toValue, type MaybeRefOrGetter } from 'vue';

/** Browsers cap an element at 17 to 33 million device pixels. This leaves room for a dense screen. */
export const LONGEST_TRACK = 6_000_000;

interface AxisSizes {
  readonly count: MaybeRefOrGetter<number>;
  readonly itemSize: MaybeRefOrGetter<number>;
  /** The room in which items show. */
  readonly viewport: MaybeRefOrGetter<number>;
}

/** `offset` is the true position. The scrollbar follows it, at a smaller scale where the list is too long. */
export function useAxis({ count, itemSize, viewport }: AxisSizes) {
  const wanted = ref(0);
  const range = computed(() => Math.max(0, toValue(count) * toValue(itemSize) - toValue(viewport)));
  const offset = computed(() => Math.min(range.value, wanted.value));
  /** How far the scrollbar travels. */
  const track = computed(() => Math.min(range.value, LONGEST_TRACK));
  const scale = computed(() => (range.value > track.value ? range.value / track.value : 1));
  const scrollPosition = computed(() => offset.value / scale.value);

  const first = computed(() => Math.floor(offset.value / toValue(itemSize)));
  const end = computed(() =>
    Math.min(toValue(count), Math.ceil((offset.value + toValue(viewport)) / toValue(itemSize))),
  );
  const visible = computed(() => indicesBetween(first.value, end.value));
  /** How much of the first visible item is out of sight. */
  const overhang = computed(() => offset.value - first.value * toValue(itemSize));

  function moveTo(position: number): void {
    wanted.value = Math.min(range.value, Math.max(0, position));
  }

  function scrolled(position: number): void {
    // The scrollbar rounds what it was told. Taking that back would lose the fine position.
    if (Math.abs(position - scrollPosition.value) < 1) return;
    moveTo(position > track.value - 1 ? range.value : position * scale.value);
  }

  function reveal(index: number): void {
    const start = index * toValue(itemSize);
    moveTo(Math.min(start, Math.max(offset.value, start + toValue(itemSize) - toValue(viewport))));
  }

  return { offset, track, scale, scrollPosition, first, end, visible, overhang, moveTo, scrolled, reveal };
}

export type Axis = ReturnType<typeof useAxis>;

export function indicesBetween(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}
