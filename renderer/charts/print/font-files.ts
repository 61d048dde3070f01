/** The figures' font, as data URLs. It is large, so only fonts.ts imports it, and only when a figure is made. */
export { default as normal } from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
export { default as bold } from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline';
