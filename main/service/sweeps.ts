import type { sweepMethods } from '../../app/api/sweeps.ts';
import type { HandlersOf } from './context.ts';

export const sweepHandlers: HandlersOf<typeof sweepMethods> = {};
