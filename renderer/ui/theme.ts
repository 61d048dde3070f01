import { computed, ref, watchEffect } from 'vue';

export type Theme = 'light' | 'dark';

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemDark = ref(darkQuery.matches);
darkQuery.addEventListener('change', () => (systemDark.value = darkQuery.matches));

/** Null follows the system. */
const chosen = ref<Theme | null>(null);
const theme = computed<Theme>(() => chosen.value ?? (systemDark.value ? 'dark' : 'light'));
watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

/** The tokens that a canvas needs, as it cannot read CSS variables. */
const colours = computed(() => {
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

function toggle(): void {
  chosen.value = theme.value === 'dark' ? 'light' : 'dark';
}

export function useTheme() {
  return { theme, chosen, colours, toggle };
}
