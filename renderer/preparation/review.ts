/** What the service says of the table that a run would fit. */
import { computed } from 'vue';
import type { PreparationSubject, Review } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useRequest } from '../ui/index.ts';
import { prepareOf, type RecipeDraft } from './recipe.ts';

/** Parts of a view that ask the same at once share one answer. */
const pending = new Map<string, Promise<Review>>();

/** It asks again only when the request differs, and not whenever a dataset is listed anew. */
export function useReview(subject: () => PreparationSubject, recipe: () => RecipeDraft = () => undefined) {
  const adjusting = () => prepareOf(recipe())?.filter((text) => text.startsWith('adjust')) ?? [];
  const asked = computed(() => JSON.stringify({ subject: subject(), prepare: adjusting() }));
  return useRequest(() => {
    const key = asked.value;
    const answer =
      pending.get(key) ?? bridge.call('preparation.review', JSON.parse(key)).finally(() => pending.delete(key));
    pending.set(key, answer);
    return answer;
  });
}
