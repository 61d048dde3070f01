import type { resultMethods } from '../../app/api/results.ts';
import type { HandlersOf } from './context.ts';

export const resultHandlers: HandlersOf<typeof resultMethods> = {};
