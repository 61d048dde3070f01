import type { Task } from '../kernels/engine.ts';

export const formatTasks: readonly Task[] = [];
