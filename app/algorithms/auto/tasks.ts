import type { Task } from '../../kernels/engine.ts';
import { familySearchTask } from '../mixture/search.ts';

export const discoveryTasks: readonly Task[] = [familySearchTask];
