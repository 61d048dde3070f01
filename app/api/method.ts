import { z } from 'zod';

export { id } from '../analysis/runs.ts';

/** A request's schema, and its response's type. */
export interface Method<Schema extends z.ZodType, Response> {
  readonly request: Schema;
  /** Never set. It carries the type. */
  readonly response?: Response;
}

export function takes<Shape extends z.ZodRawShape>(shape: Shape) {
  const request = z.strictObject(shape);
  return { gives: <Response>(): Method<typeof request, Response> => ({ request }) };
}

/** Stands for a file that the user chose. The renderer never sees or names a path. */
export const fileHandle = z.strictObject({ token: z.string(), name: z.string() });
export type FileHandle = z.infer<typeof fileHandle>;

/** A file that the service has written, for `Bridge.save` to hand to the user. */
export interface Download {
  readonly token: string;
  readonly name: string;
}
