<!-- @component What the user should know about a recording before reading it. -->
<script lang="ts">
  import { mediaMissing, openElsewhere } from '../../problems/library.ts';
  import type { Problem } from '../../problems/problem.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import { attachMedia } from './attach-media.ts';
  import type { Recording } from './recording.svelte.ts';
  import TrackChoice from './TrackChoice.svelte';

  const { recording }: { recording: Recording } = $props();
  const { source, job, warnings } = $derived(recording.details);

  async function pointToFile(): Promise<void> {
    const [file] = await chooseFiles();
    if (file) attachMedia(recording, file);
  }

  function dismiss(warning: Problem): void {
    recording.amend({ warnings: warnings.filter((other) => other !== warning) });
  }
</script>

{#snippet pointButton(className: string)}
  <button class={className} onclick={() => pointToFile().catch(showError)}>Choose the file</button>
{/snippet}

{#if recording.readOnly}
  <ProblemNote problem={openElsewhere} tone="caution">
    <button class="button" onclick={() => recording.takeOver()}>Take over here</button>
  </ProblemNote>
{:else if recording.media}
  <TrackChoice {recording} />
{:else if job}
  <ProblemNote problem={mediaMissing(source?.name, true)} tone="caution">{@render pointButton('button')}</ProblemNote>
{:else if !recording.live}
  <p class="hint">{mediaMissing(source?.name, false).cause} {@render pointButton('link')} to play it.</p>
{/if}

{#each warnings as warning (warning.cause)}
  <ProblemNote problem={warning} tone="caution" ondismiss={recording.readOnly ? undefined : () => dismiss(warning)} />
{/each}

<style>
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
