import { computed, ref, watchEffect } from 'vue';
import { CLUSTER_COLOURS } from './palette.ts';

export type Theme = 'light' | 'dark';

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemDark = ref(darkQuery.matches);
darkQuery.addEventListener('change', () => (systemDark.value = darkQuery.matches));

/** Null follows the system. */
const chosen = ref<Theme | null>(null);
const theme = computed<Theme>(() => chosen.value ?? (systemDark.value ? 'dark' : 'light'));
watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

/** The tokens that a canvas needs, as it cannot read CSS variables. */
const onScreen = computed(() => {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(`--${name}`).trim();
  return {
    dark: theme.value === 'dark',
    font: token('font'),
    text: token('text'),
    muted: token('text-muted'),
    surface: token('surface'),
    raised: token('surface-raised'),
    border: token('border'),
    borderStrong: token('border-strong'),
    primary: token('primary-text'),
    accent: token('accent'),
  };
});

/** Ink on white. Arimo has the widths of Arial and Helvetica, so a file is laid out alike with any of them. */
const PAPER: typeof onScreen.value = {
  ...{ dark: false, font: "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif" },
  ...{ text: '#000000', muted: '#404040', surface: '#ffffff', raised: '#ffffff' },
  ...{ border: '#dddddd', borderStrong: '#b4b4b4', primary: CLUSTER_COLOURS[0], accent: '#e0392d' },
};

/** True while a figure or a report is drawn. Highlights, selections and handles are left out then. */
const onPaper = ref(false);
const colours = computed(() => (onPaper.value ? PAPER : onScreen.value));

function toggle(): void {
  chosen.value = theme.value === 'dark' ? 'light' : 'dark';
}

export function useTheme() {
  return { theme, chosen, colours, onPaper, toggle };
}
