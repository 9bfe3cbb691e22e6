import type { Metadata } from '../../storage/library/schema.ts';
import { workspace } from '../platform/workspace.ts';
import { showError, showToast } from '../ui/toasts.svelte.ts';

export function renameItem(id: string, title: string): void {
  if (title.trim()) workspace.send(id, { type: 'rename', title: title.trim() }).catch(showError);
}

export async function deleteItem({ id, title }: Pick<Metadata, 'id' | 'title'>): Promise<void> {
  const deletion = await workspace.trash.delete(id);
  let undone = false;
  function undo(): void {
    undone = true;
    deletion.undo().catch(showError);
  }
  showToast(`Deleted “${title}”.`, { label: 'Undo', run: undo }, () => undone || deletion.purge().catch(showError));
}
