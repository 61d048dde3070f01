/** Experiments and their settings in a few words. */
import type { OptionValue, Setting, Sweep } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { formatCount, plural, type Tone } from '../ui/index.ts';

export const STATES: Readonly<Record<Sweep['state'], { label: string; tone: Tone }>> = {
  running: { label: 'Running', tone: 'info' },
  stopped: { label: 'Stopped', tone: 'warning' },
  finished: { label: 'Finished', tone: 'success' },
};

export function tally({ runCount, counts }: Sweep): string {
  const runs = plural(runCount, 'run');
  return counts.done === runCount ? runs : `${formatCount(counts.done)} of ${runs} done`;
}

/** As the first of these algorithms that has the option calls it. */
export function optionLabel(name: string, users: readonly { algorithm: string }[]): string {
  if (name === 'prepare') return 'Recipe';
  const used = useWorkbench().algorithms.filter((declared) =>
    users.some(({ algorithm }) => algorithm === declared.name),
  );
  return used.find(({ options }) => name in options)?.options[name].label ?? name;
}

export function valueText(value: OptionValue): string {
  return typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value);
}

export function differIn<Item>(items: readonly Item[], field: keyof Item): boolean {
  return items.some((item) => item[field] !== items[0][field]);
}

/** Names each setting by what tells it from the others, apart from the option `except`. */
export function settingNamer(settings: readonly Setting[], except?: string): (setting: Setting) => string {
  const { algorithmTitle } = useWorkbench();
  const [datasets, algorithms] = [differIn(settings, 'datasetId'), differIn(settings, 'algorithm')];
  const ids = new Map(settings.map(({ datasetName, datasetId }) => [datasetName, datasetId]));
  const namesClash = settings.some(({ datasetName, datasetId }) => ids.get(datasetName) !== datasetId);
  return (setting) => {
    const values = Object.entries(setting.values).filter(([name]) => name !== except);
    const parts = [
      ...(datasets ? [setting.datasetName + (namesClash ? ` #${setting.datasetId}` : '')] : []),
      ...(algorithms ? [algorithmTitle(setting.algorithm)] : []),
      ...values.map(([name, value]) => `${optionLabel(name, [setting]).toLowerCase()} ${valueText(value)}`),
    ];
    return parts.join(' · ') || algorithmTitle(setting.algorithm);
  };
}
