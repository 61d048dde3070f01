/** The bridge to `pukeko serve`. The token stays in the address, so that a reload or a second tab works. */
import type { Bridge, FileHandle, ServiceEvent } from '../../app/api.ts';
import { FILE_KINDS, type FileKind } from '../../app/bridge/file-kinds.ts';
import { decodeReply, encode } from '../../app/bridge/wire.ts';

const STOPPED = 'Pukeko is no longer running at this address. Start it again, and open the address that it prints.';

function route(name: string, parameters: Record<string, string> = {}): string {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  return `/api/${name}?${new URLSearchParams({ ...parameters, token })}`;
}

async function post<Value>(address: string, body: BodyInit): Promise<Value> {
  const response = await fetch(address, { method: 'POST', body }).catch((cause: unknown) => {
    throw new Error(STOPPED, { cause });
  });
  if (!response.ok) throw new Error(await response.text());
  return decodeReply(new Uint8Array(await response.arrayBuffer()));
}

async function upload(file: File): Promise<FileHandle> {
  // Sending a dropped folder fails just as a stopped server does, so it is told apart first.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch((cause: unknown) => {
      throw new Error(`${file.name} cannot be read. Choose a file, not a folder.`, { cause });
    });
  return post(route('upload', { name: file.name }), file);
}

function pickFile(kind: FileKind): Promise<File | undefined> {
  const input = document.createElement('input');
  input.type = 'file';
  input.hidden = true;
  input.accept = FILE_KINDS[kind].extensions.map((extension) => `.${extension}`).join();
  document.body.append(input);
  return new Promise<File | undefined>((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  }).finally(() => input.remove());
}

export function connectToServer(onEvent: (event: ServiceEvent) => void): Omit<Bridge, 'onEvent' | 'onCommand'> {
  const events = new EventSource(route('events'));
  events.onmessage = ({ data }) => onEvent(JSON.parse(data) as ServiceEvent);
  // A call waits for the stream, or the events that it causes could be missed.
  const listening = new Promise((resolve) => (events.onopen = events.onerror = resolve));

  return {
    host: 'browser',
    async call(method, request) {
      const body = encode(request);
      await listening;
      return post(route(`call/${method}`), body);
    },
    async chooseFile(kind) {
      const file = await pickFile(kind);
      return file ? upload(file) : null;
    },
    adoptDroppedFile: upload,
    async save({ token, name }) {
      const link = document.createElement('a');
      link.href = route('download', { file: token });
      link.download = name;
      link.click();
      return true;
    },
    copyText: (text) => navigator.clipboard.writeText(text),
  };
}
