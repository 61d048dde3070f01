import { computed, ref } from 'vue';

/** What the window's bar, a result's tabs and a card's own controls take. */
const SURROUNDINGS = 227;

/** Of the open result's heading, with its sentences and notices. */
export const headingHeight = ref(0);

const windowSize = ref({ innerWidth, innerHeight });
addEventListener('resize', () => (windowSize.value = { innerWidth, innerHeight }));

/** A main plot fills the window, within reason. */
export const plotHeight = computed(() => {
  const room = windowSize.value.innerHeight - SURROUNDINGS - headingHeight.value;
  return Math.round(Math.max(280, Math.min(720, 0.42 * windowSize.value.innerWidth, room)));
});
