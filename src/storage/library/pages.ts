import type { Segment } from '../../transcript/model.ts';
import { newId } from './schema.ts';

/** A run of segments stored as one value: few enough to rewrite at a keystroke, and few pages to read at opening. */
export interface Page {
  readonly key: string;
  readonly segments: readonly Segment[];
}

export const PAGE_SEGMENTS = 32;

function newPages(segments: readonly Segment[]): Page[] {
  const count = Math.ceil(segments.length / PAGE_SEGMENTS);
  const border = (index: number): number => Math.round((index * segments.length) / count);
  return Array.from({ length: count }, (_, index) => ({
    key: newId(),
    segments: segments.slice(border(index), border(index + 1)),
  }));
}

/** Lays segments out in pages, keeping each stored page whose segments are all still there, by identity. */
export function paginate(segments: readonly Segment[], stored: readonly Page[]): Page[] {
  const byFirstSegment = new Map(stored.map((page) => [page.segments[0], page]));
  const pages: Page[] = [];
  let changed: Segment[] = [];
  for (let index = 0; index < segments.length;) {
    const page = byFirstSegment.get(segments[index]);
    if (page?.segments.every((segment, offset) => segment === segments[index + offset])) {
      pages.push(...newPages(changed), page);
      changed = [];
      index += page.segments.length;
      continue;
    }
    // A small page before a change is taken into it, or a job would leave one page for each window.
    const last = pages.at(-1);
    if (changed.length === 0 && last && last.segments.length < PAGE_SEGMENTS / 2) {
      changed.push(...last.segments);
      pages.pop();
    }
    changed.push(segments[index++]);
  }
  return [...pages, ...newPages(changed)];
}
