import type { Task } from '../../kernels/engine.ts';
import { familySearchTask } from '../mixture/search.ts';
import { cloudTask } from './clouds.ts';

export const discoveryTasks: readonly Task[] = [familySearchTask, cloudTask];
