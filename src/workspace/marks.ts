/** What a tab can show the others that it is doing. See `Tabs.setMarks`. */
export const MARKS = {
  live: 'live',
  /** A task is waiting or running. */
  task: 'task',
  /** It owns this recording. */
  owner: (id: string): string => `owner/${id}`,
  /** Some work on this recording exists only in that tab. */
  atRisk: (id: string): string => `at-risk/${id}`,
  /** It uses this stored media, perhaps for a recording that is not in the store. */
  media: (sourceId: string): string => `media/${sourceId}`,
  /** It still offers to undo this deletion. */
  undoable: (id: string): string => `undoable/${id}`,
};
