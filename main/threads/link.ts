import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Link } from '../../app/kernels/engine.ts';

export function linkOver(port: MessagePort): Link {
  return { post: (message) => port.postMessage(message), receive: () => receiveMessageOnPort(port)?.message };
}
