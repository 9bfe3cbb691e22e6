import type { Journal } from '../storage/library/journal.ts';
import type { LibraryStores } from '../storage/library/store.ts';
import type { Library } from './library.ts';
import type { MediaFiles } from './media-files.ts';
import type { OpenRecordings } from './open-recordings.ts';
import type { Platform } from './platform.ts';
import type { Projects } from './projects.ts';
import type { Queue } from './queue.ts';
import type { Tabs } from './tabs.ts';

/** How the parts of one tab's workspace reach each other. */
export interface Context {
  readonly platform: Platform;
  readonly stores: Pick<LibraryStores, 'records' | 'media'>;
  readonly journal: Journal;
  readonly tabs: Tabs;
  readonly library: Library;
  readonly projects: Projects;
  readonly media: MediaFiles;
  readonly recordings: OpenRecordings;
  readonly queue: Queue;
  /** Call when what is queued or at risk may have changed. */
  changed(): void;
}
