/** Which part of a side is in view, and the search that moves it. */
import { computed, ref, shallowRef, watch } from 'vue';
import { matchingIndices } from '../../ui/search.ts';
import type { Span } from './side.ts';

/** A search shows this many places around what it found, which leaves room for their names. */
const AROUND_FOUND = 30;

export function useZoom(count: () => number) {
  const chosen = shallowRef<Span>();
  const span = computed((): Span => (chosen.value && chosen.value[1] <= count() ? chosen.value : [0, count()]));
  const size = computed(() => span.value[1] - span.value[0]);

  function show(first: number, wanted: number): void {
    const length = Math.min(count(), Math.max(2, Math.round(wanted)));
    const start = Math.max(0, Math.min(count() - length, Math.round(first)));
    chosen.value = [start, start + length];
  }

  /** A factor under 1 goes closer, by a place at least. `around` stays where it is. */
  function scale(factor: number, around = span.value[0] + size.value / 2): void {
    const wanted = (factor < 1 ? Math.floor : Math.ceil)(size.value * factor);
    show(around - ((around - span.value[0]) * wanted) / size.value, wanted);
  }

  return {
    ...{ span, show, scale },
    zoomed: computed(() => size.value < count()),
    /** By a share of what is in view. */
    pan: (share: number) =>
      show(span.value[0] + Math.sign(share) * Math.ceil(Math.abs(share) * size.value), size.value),
    reveal: (place: number) =>
      show(place + 0.5 - Math.min(size.value, AROUND_FOUND) / 2, Math.min(size.value, AROUND_FOUND)),
    reset: () => void (chosen.value = undefined),
  };
}
export type Zoom = ReturnType<typeof useZoom>;

/** Finds names on any of the sides, and brings one match after another into view. */
export function useSearch(sides: readonly { readonly texts: () => readonly string[]; readonly zoom: Zoom }[]) {
  const text = ref('');
  const found = computed(() =>
    sides.map(({ texts }) => (text.value.trim() ? matchingIndices(texts(), text.value) : [])),
  );
  const hits = computed(() => found.value.flatMap((places, side) => places.map((place) => ({ side, place }))));
  const current = ref(0);

  function go(index: number): void {
    if (hits.value.length === 0) return;
    const { side, place } = hits.value[(current.value = index % hits.value.length)];
    sides[side].zoom.reveal(place);
  }
  watch(text, () => go(0));

  const status = computed(() => {
    if (!text.value.trim()) return '';
    return hits.value.length === 0 ? 'Not among those shown' : `${current.value + 1} of ${hits.value.length}`;
  });
  return { text, found, status, next: () => go(current.value + 1) };
}
export type Search = ReturnType<typeof useSearch>;
