import { itemDamaged, itemMissing } from '../problems/library.ts';
import { toProblem } from '../problems/problem.ts';
import { listItems, removeItem } from '../storage/library/items.ts';
import { atRevision, ITEM_PREFIX, itemKey, revisionOf } from '../storage/library/keys.ts';
import { deleteMedia, storedSourceIds } from '../storage/library/media.ts';
import { salvageItem } from './salvage.ts';
import { withLock } from '../storage/with-lock.ts';
import type { Context } from './context.ts';
import { MARKS } from './marks.ts';
import { marksOf } from './risks.ts';

/** Held while media is removed, and while a backup adds recordings that may need it. */
export const MEDIA_LOCK = 'sotto-media';

/** A deletion that is still open. Call one of the two. */
export interface Deletion {
  undo(): Promise<void>;
  purge(): Promise<void>;
}

/** Deletes recordings in two steps, and removes media only when nothing in any tab needs it. */
export class Trash {
  readonly #undoable = new Set<string>();

  constructor(private readonly context: Context) {}

  get marks(): string[] {
    return [...this.#undoable].map(MARKS.undoable);
  }

  async delete(id: string): Promise<Deletion> {
    const send = (type: 'delete' | 'undelete'): Promise<void> =>
      this.context.recordings.use(id, (recording) => recording.send({ type }));
    const end = (): void => {
      this.#undoable.delete(id);
      this.context.changed();
    };
    this.#undoable.add(id);
    this.context.changed();
    await send('delete').catch((error: unknown) => {
      end();
      throw error;
    });
    return {
      // After an Undo that failed, the mark stays, so that no tab purges the recording while this one is open.
      undo: () => send('undelete').then(end),
      purge: () => this.#purge(id).finally(end),
    };
  }

  /** Removes a recording whose record cannot be read, at once. One from a later release is never removed. */
  async deleteDamaged(id: string): Promise<void> {
    const { stores, library } = this.context;
    const { unreadable } = await listItems(stores.records);
    if (!unreadable.some((item) => item.id === id && item.problem.code === itemDamaged.code)) return;
    const { source } = (await salvageItem(stores.records, id)).metadata;
    await removeItem(stores.records, id, atRevision(id, revisionOf(await stores.records.get(itemKey(id)))));
    await library.refresh();
    await this.#tidyAfter(source?.id);
  }

  /** Carries out the deletions of pages that closed while they still offered Undo. */
  async purgeAbandoned(): Promise<void> {
    const { library, tabs } = this.context;
    await library.refresh();
    const others = await tabs.marksOfOthers();
    for (const { id } of library.deleted.map((item) => item.metadata)) {
      if (!this.#undoable.has(id) && !others.has(MARKS.undoable(id))) await this.#purge(id);
    }
    await this.#removeUnusedMedia();
  }

  async #purge(id: string): Promise<void> {
    const { media, recordings } = this.context;
    await media.copiesEnded();
    // The owner decides, from the recording as it has it: an Undo may be in its memory, or in the journal.
    const source = await recordings
      .use(id, (recording) => recording.send({ type: 'purge' }).then(() => recording.metadata.source))
      .catch((error: unknown) => {
        if (toProblem(error).code !== itemMissing.code) throw error;
      });
    await this.#tidyAfter(source?.id);
  }

  async #tidyAfter(sourceId: string | undefined): Promise<void> {
    const { tabs, recordings } = this.context;
    await this.#removeUnusedMedia(sourceId);
    tabs.announce({ type: 'changed' });
    // The room that this made may be what an unsaved recording was waiting for.
    await Promise.all(recordings.all.map((recording) => recording.flush()));
  }

  #removeUnusedMedia(purgedSourceId?: string): Promise<void> {
    const { platform, stores, tabs, journal, media } = this.context;
    const remove = async (): Promise<void> => {
      // A reference moves from a tab's memory to the journal and then to the store, so they are read in that order.
      const storedIds = await storedSourceIds(stores.media);
      const marks = [...marksOf(this.context), ...(await tabs.marksOfOthers())];
      const journalled = journal.text();
      const records = await stores.records.entries(ITEM_PREFIX);
      // Searched as text, so that an item in a newer format counts too.
      const references = marks.join() + journalled + JSON.stringify([...records.values()]);
      // A damaged record may have lost the name of its media.
      const isAllKnown = (await listItems(stores.records)).unreadable.length === 0;
      for (const id of new Set([...(purgedSourceId ? [purgedSourceId] : []), ...(isAllKnown ? storedIds : [])])) {
        if (references.includes(id)) continue;
        media.forget(id);
        await deleteMedia(stores.media, id);
      }
    };
    return withLock(MEDIA_LOCK, remove, undefined, platform.locks);
  }
}
