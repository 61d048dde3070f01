import { BINARY } from './generated/binary.ts';

export type RawKernel = (...parameters: number[]) => number;

let compiled: WebAssembly.Module | undefined;

/** Compiles once for each thread. A helper adopts its coordinator's module, and so shares its machine code. */
export function kernelModule(adopted?: WebAssembly.Module): WebAssembly.Module {
  return (compiled ??= adopted ?? new WebAssembly.Module(decode(BINARY)));
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function instantiate(memory: WebAssembly.Memory): Record<string, RawKernel> {
  return new WebAssembly.Instance(kernelModule(), { env: { memory } }).exports as Record<string, RawKernel>;
}
