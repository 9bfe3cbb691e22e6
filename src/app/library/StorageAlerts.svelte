<!-- @component On every screen: work that is not stored, and the ways to keep it. -->
<script lang="ts">
  import { storageUnavailable } from '../../problems/library.ts';
  import type { Recording } from '../../workspace/recording.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import { library, recordings } from '../platform/workspace.ts';
  import SaveSoundButton from './SaveSoundButton.svelte';

  const unsaved = $derived(recordings.all.filter(({ saveProblem, isDeleted }) => saveProblem && !isDeleted));

  /** JSON holds every word with its time and speaker, and opens in Sotto again. */
  async function rescue(recording: Recording): Promise<void> {
    const { download } = await import('../export/download.ts');
    await download(recording, 'json');
  }
</script>

{#if !library.lasting}
  <div class="page"><ProblemNote problem={storageUnavailable} tone="caution" /></div>
{/if}
{#if unsaved.length > 0}
  <div class="page unsaved">
    {#each unsaved as recording (recording.id)}
      <ProblemNote problem={recording.saveProblem!}>
        <button class="button" onclick={() => rescue(recording).catch(showError)}>Export “{recording.title}”</button>
        {#if recording.hasUnsavedSound}<SaveSoundButton {recording} />{/if}
        <button class="button" onclick={() => recording.flush()}>Try saving again</button>
      </ProblemNote>
    {/each}
  </div>
{/if}

<style>
  .page {
    display: grid;
    gap: 0.5rem;
    padding-block: 0.5rem;
  }

  /* In sight however far down the user is typing. */
  .unsaved {
    position: sticky;
    top: 0;
    z-index: 50;
    max-height: 50dvh;
    overflow: auto;
  }
</style>
