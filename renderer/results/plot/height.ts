import { computed, ref } from 'vue';

/** What the window's bar, a result's heading, its tabs and a card's own controls take. */
const SURROUNDINGS = 345;

const windowHeight = ref(innerHeight);
addEventListener('resize', () => (windowHeight.value = innerHeight));

/** A main plot fills the window, within reason. */
export const plotHeight = computed(() => Math.min(640, Math.max(320, windowHeight.value - SURROUNDINGS)));
