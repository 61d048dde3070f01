/** Moving through a grid or a list by keyboard. */

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** Where a key leads from `from`, between `first` and `last`. Null for a key that leads nowhere. */
export function placeAfterKey(
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>,
  from: Place,
  { first, last, pageRows }: { first: Place; last: Place; pageRows: number },
): Place | null {
  const wholeWay = ctrlKey || metaKey || first.column === last.column;
  const steps: Partial<Record<string, [rows: number, columns: number]>> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [wholeWay ? -Infinity : 0, -Infinity],
    End: [wholeWay ? Infinity : 0, Infinity],
  };
  const step = steps[key];
  if (!step) return null;
  return {
    row: Math.max(first.row, Math.min(last.row, from.row + step[0])),
    column: Math.max(first.column, Math.min(last.column, from.column + step[1])),
  };
}
