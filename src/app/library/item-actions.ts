/** What the user does to one recording of the library or to several. All but renaming offer Undo. */
import type { Project } from '../../storage/library/projects.ts';
import type { Metadata } from '../../storage/library/schema.ts';
import type { MetadataCommand } from '../../workspace/commands.ts';
import { workspace } from '../platform/workspace.ts';
import { formatCount } from '../ui/quantities.ts';
import { showError, showToast, showWhile } from '../ui/toasts.svelte.ts';

/** One at a time, so that only one transcript is in memory. One that is refused says why, and the others go on. */
async function forEach<Item, Result>(
  items: readonly Item[],
  act: (item: Item) => Promise<Result>,
): Promise<Map<Item, Result>> {
  const results = new Map<Item, Result>();
  for (const item of items) await act(item).then((result) => results.set(item, result), showError);
  return results;
}

function whileMany<Result>(items: readonly unknown[], work: Promise<Result>): Promise<Result> {
  return items.length > 1 ? showWhile(`Changing ${formatCount(items.length, 'recording')}…`, work) : work;
}

function nameOf(items: readonly Metadata[]): string {
  return items.length === 1 ? `“${items[0].title}”` : formatCount(items.length, 'recording');
}

async function sendToAll(
  items: readonly Metadata[],
  command: MetadataCommand,
  reverse: (before: Metadata) => MetadataCommand,
  report: (name: string) => string,
): Promise<void> {
  const sending = forEach(items, ({ id }) => workspace.send(id, command));
  const changed = [...(await whileMany(items, sending)).keys()];
  const undo = (): Promise<unknown> => forEach(changed, (before) => workspace.send(before.id, reverse(before)));
  if (changed.length === 0) return;
  showToast(report(nameOf(changed)), { label: 'Undo', run: () => void whileMany(changed, undo()) });
}

export function renameItem(id: string, title: string): void {
  workspace.send(id, { type: 'rename', title }).catch(showError);
}

export function moveItems(items: readonly Metadata[], project: Project | undefined): Promise<void> {
  return sendToAll(
    items,
    { type: 'move', projectId: project?.id },
    ({ projectId }) => ({ type: 'move', projectId }),
    (name) => `Moved ${name} to ${project ? `“${project.name}”` : 'no project'}.`,
  );
}

export function checkItems(items: readonly Metadata[], isChecked: boolean): Promise<void> {
  return sendToAll(
    items,
    { type: 'check', isChecked },
    (before) => ({ type: 'check', isChecked: before.isChecked ?? false }),
    (name) => `Marked ${name} as ${isChecked ? 'checked' : 'not checked'}.`,
  );
}

export async function deleteItems(items: readonly Metadata[]): Promise<void> {
  const deleting = forEach(items, ({ id }) => workspace.trash.delete(id));
  const deleted = await whileMany(items, deleting);
  if (deleted.size === 0) return;
  const deletions = [...deleted.values()];
  let undoing: Promise<unknown> | undefined;
  function undo(): void {
    undoing = forEach(deletions, (deletion) => deletion.undo());
    void whileMany(deletions, undoing);
  }
  const purge = (): void => void (undoing ?? forEach(deletions, (deletion) => deletion.purge()));
  showToast(`Deleted ${nameOf([...deleted.keys()])}.`, { label: 'Undo', run: undo }, purge);
}
