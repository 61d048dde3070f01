import type { tableMethods } from '../../app/api/tables.ts';
import type { HandlersOf } from './context.ts';

export const tableHandlers: HandlersOf<typeof tableMethods> = {};
