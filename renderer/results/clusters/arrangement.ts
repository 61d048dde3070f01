/** Changing a run's clusters. The open result follows by itself, and a failure is shown. */
import { computed, ref } from 'vue';
import type { ClusterEdit } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useNotices } from '../../shell/notices.ts';

export function useArrangement(id: number) {
  const { attempt } = useNotices();
  const waiting = ref(0);
  let last: Promise<unknown> = Promise.resolve();
  let latest: ClusterEdit | undefined;

  /** Resolves to whether it was done. */
  function inTurn(work: () => Promise<unknown> | undefined): Promise<boolean> {
    waiting.value++;
    const done = last.then(() => attempt(work)).finally(() => waiting.value--);
    last = done;
    return done.then(Boolean);
  }

  /** A change of level is skipped if another has been asked for while it waited. */
  function arrange(edit: ClusterEdit): Promise<boolean> {
    latest = edit;
    const overtaken = () => edit !== latest && edit.type === 'level' && latest?.type === 'level';
    return inTurn(() => (overtaken() ? undefined : bridge.call('runs.arrange', { id, edit })));
  }

  const undo = () => inTurn(() => bridge.call('runs.undoArranging', { id }));

  return { arrange, undo, busy: computed(() => waiting.value > 0) };
}
