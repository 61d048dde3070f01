/** The colours of data. A cluster has the same one in every view, and in both themes. */

/**
 * The first twelve were spread out together, from Okabe and Ito's hues, to be far apart in Oklab for normal sight and
 * for the three kinds of dichromacy, while showing on white and on near-black. Each later one is as far as it can be
 * from those before it.
 */
export const CLUSTER_COLOURS: readonly string[] = `
  #0c69da #e79a00 #0ba575 #e14211 #3cbcfd #712ba6 #f8b1c2 #844100 #c345a3 #afe03a
  #9378ff #006360 #b01050 #88c080 #a06850 #98d8f0 #d8d098 #d890d8 #f85880 #805080
  #488000 #7870c0 #989848 #4038c8 #18c848 #b078b8 #504888 #6898f0 #d868d8 #9840b0
  #d87800 #08d8c8 #980888 #008860 #f878b0 #70d868 #b86088 #505828 #5870f8 #c08090`
  .trim()
  .split(/\s+/);

/** Rows in no cluster, or with no class. No cluster is grey. */
export const NOISE_COLOUR = '#9aa0ab';

/** For a cluster or a class, from 0. A negative index is noise. */
export function clusterColour(index: number): string {
  return index >= 0 ? CLUSTER_COLOURS[index % CLUSTER_COLOURS.length] : NOISE_COLOUR;
}

/** From low (blue) through the page's own tone to high (red). */
export function divergingScale(dark: boolean): string[] {
  return dark
    ? ['#7fb0ff', '#35599f', '#222839', '#9c4236', '#ff9478']
    : ['#2450b4', '#92b3ea', '#f5f6f9', '#f2a58e', '#b5281c'];
}

/** From none (the page's own tone) to most. */
export function sequentialScale(dark: boolean): string[] {
  return dark ? ['#1d2334', '#2c4590', '#5a82e8', '#b9ccff'] : ['#f3f6fc', '#b0c4f1', '#577fdd', '#1a3494'];
}

const channels = (colour: string) => [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));

/** The colour at `position` along a scale, from 0 to 1. */
export function colourAt(scale: readonly string[], position: number): string {
  const place = Math.min(1, Math.max(0, position || 0)) * (scale.length - 1);
  const index = Math.min(scale.length - 2, Math.floor(place));
  const to = channels(scale[index + 1]);
  const mixed = channels(scale[index]).map((from, channel) => from + (to[channel] - from) * (place - index));
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}

/** Red, green and blue as amounts of light, from 0 to 1. */
export function linearChannels(colour: string): number[] {
  return channels(colour).map((byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4));
}

/** Black or white, whichever reads better on `background`. */
export function textColourOn(background: string): string {
  const [red, green, blue] = linearChannels(background);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? '#000000' : '#ffffff';
}
