import type { comparisonMethods } from '../../app/api/comparisons.ts';
import type { HandlersOf } from './context.ts';

export const comparisonHandlers: HandlersOf<typeof comparisonMethods> = {};
