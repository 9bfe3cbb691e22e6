<!-- @component Says whether a recording's exports have pseudonyms, and leads to their list. -->
<script lang="ts">
  import { pseudonymsUnreadable } from '../../problems/export.ts';
  import { projects } from '../platform/workspace.ts';
  import PseudonymsDialog from '../pseudonyms/PseudonymsDialog.svelte';
  import type { OpenRecording } from '../recording/open-recording.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import Fold from './Fold.svelte';
  import { pseudonymsOf } from './outgoing.ts';

  const { recording }: { recording: OpenRecording } = $props();
  const project = $derived(projects.of(recording.metadata));
  const count = $derived(pseudonymsOf(recording).length);
  let isEditing = $state(false);

  async function edit(): Promise<void> {
    if (!project) await recording.send({ type: 'move', projectId: (await projects.create(recording.title)).id });
    isEditing = true;
  }
</script>

{#if !project && recording.metadata.projectId && projects.hasUnreadable}
  <ProblemNote problem={pseudonymsUnreadable} tone="caution" />
{/if}
<Fold title={count > 0 ? `${formatCount(count, 'pseudonym')} in every export` : 'Pseudonyms'}>
  <p class="hint">
    A project’s list of names and replacements is applied to all that you export or copy. Your transcripts keep the
    originals.
    {#if !project}This recording is in no project. Move it into one, or start one here.{/if}
  </p>
  <p>
    <button class="button" onclick={() => edit().catch(showError)}>
      {project ? 'Edit the pseudonyms…' : 'Start a project with pseudonyms…'}
    </button>
  </p>
</Fold>
{#if isEditing && project}<PseudonymsDialog projectId={project.id} onclose={() => (isEditing = false)} />{/if}
