import type { Task } from '../../kernels/engine.ts';

export const discoveryTasks: readonly Task[] = [];
