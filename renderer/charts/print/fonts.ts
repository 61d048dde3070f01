export const FAMILY = 'Arimo';

export interface Font {
  readonly weight: 'normal' | 'bold';
  readonly dataUrl: string;
}

let loaded: Promise<Font[]> | undefined;

async function load(): Promise<Font[]> {
  const files = await import('./font-files.ts');
  const fonts = (['normal', 'bold'] as const).map((weight) => ({ weight, dataUrl: files[weight] }));
  for (const { weight, dataUrl } of fonts) {
    document.fonts.add(await new FontFace(FAMILY, `url(${dataUrl})`, { weight }).load());
  }
  return fonts;
}

/** Await it before a figure is laid out, so that its text is measured in the font that it is printed in. */
export function loadFonts(): Promise<Font[]> {
  return (loaded ??= load());
}
