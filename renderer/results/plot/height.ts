import { ref } from 'vue';

/** What the window's bar, a result's heading, its tabs and a card's own controls take. */
const SURROUNDINGS = 345;

/** A main plot fills the window, within reason. */
const fitting = () => Math.round(Math.max(320, Math.min(720, 0.42 * innerWidth, innerHeight - SURROUNDINGS)));

export const plotHeight = ref(fitting());
addEventListener('resize', () => (plotHeight.value = fitting()));
