<!-- @component Chooses the project that the library shows, and makes, renames and deletes projects. -->
<script lang="ts">
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import VenetianMask from '@lucide/svelte/icons/venetian-mask';
  import type { Project } from '../../storage/library/projects.ts';
  import { projects } from '../platform/workspace.ts';
  import ChoiceMenu from '../ui/ChoiceMenu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import NameDialog from '../ui/NameDialog.svelte';
  import { showError, showToast } from '../ui/toasts.svelte.ts';
  import { chooseScope, currentScope, openProject, type Scope } from './open-project.ts';

  let dialog = $state<'new' | 'rename' | 'pseudonyms'>();
  const project = $derived(openProject());
  const onclose = (): void => (dialog = undefined);

  function choice(label: string, scope: Scope): MenuItem {
    return { label, checked: scope === currentScope(), onselect: () => chooseScope(scope) };
  }

  async function remove({ id, name }: Project): Promise<void> {
    const undo = await projects.delete(id);
    showToast(`Deleted the project “${name}”, with its settings and pseudonyms. Its recordings stay.`, {
      label: 'Undo',
      run: () => void undo().catch(showError),
    });
  }

  function actionsFor(open: Project): MenuItem[] {
    return [
      { label: 'Rename this project…', icon: Pencil, onselect: () => (dialog = 'rename') },
      { label: 'Pseudonyms…', icon: VenetianMask, onselect: () => (dialog = 'pseudonyms') },
      { label: 'Delete this project', icon: Trash, danger: true, onselect: () => remove(open).catch(showError) },
    ];
  }

  const items: MenuItem[] = $derived([
    choice('All projects', 'all'),
    ...projects.all.map((each) => choice(each.name, each)),
    ...(projects.all.length > 0 ? [choice('In no project', 'none')] : []),
    { label: 'New project…', icon: FolderPlus, startsGroup: true, onselect: () => (dialog = 'new') },
    ...(project ? actionsFor(project) : []),
  ]);
</script>

<ChoiceMenu name="Project" {items} />

{#if dialog === 'new'}
  <NameDialog
    title="New project"
    label="Name"
    action="Create"
    onname={(name) => projects.create(name).then(chooseScope, showError)}
    {onclose}
  />
{:else if dialog === 'rename' && project}
  <NameDialog
    title="Rename the project"
    label="Name"
    action="Rename"
    initial={project.name}
    onname={(name) => projects.change(project.id, (old) => ({ ...old, name })).catch(showError)}
    {onclose}
  />
{:else if dialog === 'pseudonyms' && project}
  {#await import('../pseudonyms/PseudonymsDialog.svelte').catch(showError) then loaded}
    {#if loaded}<loaded.default projectId={project.id} {onclose} />{/if}
  {/await}
{/if}
