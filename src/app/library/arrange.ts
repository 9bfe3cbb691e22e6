/** The filters and orders of the library's list. */
import type { Summary } from '../../storage/library/items.ts';

const titles = new Intl.Collator(undefined, { numeric: true });
const newestFirst = (a: Summary, b: Summary): number => b.metadata.createdAt - a.metadata.createdAt;

export const FILTERS = {
  all: { label: 'Everything', passes: () => true },
  unchecked: { label: 'Not checked', passes: ({ metadata }) => !metadata.isChecked },
  checked: { label: 'Checked', passes: ({ metadata }) => metadata.isChecked === true },
  unfinished: { label: 'Unfinished', passes: ({ metadata }) => metadata.job !== undefined },
} satisfies Record<string, { label: string; passes: (item: Summary) => boolean }>;

export const ORDERS = {
  newest: { label: 'Newest first', compare: newestFirst },
  oldest: { label: 'Oldest first', compare: (a, b) => newestFirst(b, a) },
  title: { label: 'By title', compare: (a, b) => titles.compare(a.metadata.title, b.metadata.title) },
  longest: { label: 'Longest first', compare: (a, b) => b.transcript.duration - a.transcript.duration },
  project: { label: 'By project', compare: newestFirst },
} satisfies Record<string, { label: string; compare: (a: Summary, b: Summary) => number }>;

export type Filter = keyof typeof FILTERS;
export type Order = keyof typeof ORDERS;

export interface Group {
  /** The project's id, or an empty string. */
  id: string;
  heading?: string;
  items: Summary[];
}

/** One group, or by project one for each that has items, and last one for the rest. */
export function arrange(
  items: readonly Summary[],
  order: Order,
  projects: readonly { id: string; name: string }[],
): Group[] {
  const sorted = items.toSorted(ORDERS[order].compare);
  if (order !== 'project') return [{ id: '', items: sorted }];
  const groups = [...projects, { id: '', name: 'In no project' }].map(({ id, name }): Group => ({
    id,
    heading: name,
    items: [],
  }));
  for (const item of sorted) {
    (groups.find(({ id }) => id === item.metadata.projectId) ?? groups[groups.length - 1]).items.push(item);
  }
  return groups.filter((group) => group.items.length > 0);
}
