import type { Task } from '../../kernels/engine.ts';
import { familySearchTask } from '../mixture/search.ts';
import { classesTask } from './candidates/classes.ts';
import { proposalTask } from './candidates/proposals.ts';
import { cloudTask } from './clouds.ts';

export const discoveryTasks: readonly Task[] = [familySearchTask, proposalTask, classesTask, cloudTask];
