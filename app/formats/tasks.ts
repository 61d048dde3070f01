import type { Task } from '../kernels/engine.ts';
import { countRows, readNumbers } from './arff/scan.ts';

export const formatTasks: readonly Task[] = [countRows, readNumbers];
