import { useTheme } from '../ui/theme.ts';

const context = document.createElement('canvas').getContext('2d');

/** In pixels, in the font of the screen or of the paper, whichever is being drawn on. */
export function textWidth(text: string, fontSize: number, weight = 400): number {
  if (!context) return 0.6 * fontSize * text.length;
  context.font = `${weight} ${fontSize}px ${useTheme().colours.value.font}`;
  return context.measureText(text).width;
}
