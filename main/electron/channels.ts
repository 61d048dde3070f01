/** The messages between the preload script and the main process. */
import { z } from 'zod';

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);

export const REQUESTS = {
  call: z.tuple([z.string(), bytes]),
  'choose-file': z.tuple([z.enum(['table', 'model', 'backup'])]),
  /** Only the preload script can send this, and it takes the path from a File that the user dropped. */
  'adopt-path': z.tuple([z.string().min(1)]),
  'adopt-bytes': z.tuple([z.string(), bytes]),
  save: z.tuple([z.string()]),
  'copy-text': z.tuple([z.string()]),
};

export type Channel = keyof typeof REQUESTS;
export type ArgumentsOf<Name extends Channel> = z.infer<(typeof REQUESTS)[Name]>;
