/** The entry point of a helper thread. */
import { workerData, type MessagePort } from 'node:worker_threads';
import { discoveryTasks } from '../../app/algorithms/auto/tasks.ts';
import { foldTask } from '../../app/algorithms/em/search.ts';
import { formatTasks } from '../../app/formats/tasks.ts';
import { serveCoordinator, type HelperSetup } from '../../app/kernels/engine.ts';
import { linkOver } from './link.ts';

const { setup, port } = workerData as { setup: HelperSetup; port: MessagePort };
serveCoordinator(setup, linkOver(port), [foldTask, ...formatTasks, ...discoveryTasks]);
