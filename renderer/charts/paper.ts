/** Drawing for a file instead of the screen: in ink on white whatever the theme, and without highlights. */
import { computed, nextTick, ref } from 'vue';
import { useTheme } from '../ui/theme.ts';

const { onPaper } = useTheme();

/** Set by a figure's dialog, whose every preview would otherwise redraw the charts behind it. */
export const previewing = ref(false);
export const screenPaused = computed(() => onPaper.value || previewing.value);

/** Nothing is painted in between. */
export function drawOnPaper<Result>(work: () => Result): Result {
  onPaper.value = true;
  try {
    return work();
  } finally {
    onPaper.value = false;
  }
}

/** For a prop, which is built again only when its parent renders. That too is over before anything is painted. */
export async function readOnPaper<Value>(read: () => Value): Promise<Value> {
  onPaper.value = true;
  try {
    await nextTick();
    return read();
  } finally {
    onPaper.value = false;
  }
}
