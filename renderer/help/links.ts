export interface Place {
  readonly page: string;
  /** A heading's anchor, or empty for the top. */
  readonly anchor: string;
}

/** As GitHub makes them, so that the same links work there and here. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Undefined for a link that leaves the manual. */
export function placeOf(href: string, currentPage: string): Place | undefined {
  const match = /^(?:(?:\.\/)?([\w-]+)\.md)?(?:#(.*))?$/.exec(href);
  return match ? { page: match[1] ?? currentPage, anchor: match[2] ?? '' } : undefined;
}
