/** Makes one request of a service, waits for any job that it starts, and says whether all is stored. */
import { writeSync } from 'node:fs';
import { createService } from '../../main/service/service.ts';
import { until } from '../support/steps.ts';

const [method, request] = process.argv.slice(2);
const service = createService({ workspace: process.env.PUKEKO_WORKSPACE, threads: 1 });
await service.call(method, JSON.parse(request));
await until(() => !service.busy());
const { problem } = await service.call('workspace.status', {});
if (problem) throw new Error(problem);
writeSync(1, 'Saved\n');
await service.close();
