<!-- @component What the user should know about a recording before reading it. -->
<script lang="ts">
  import { mediaMissing, openElsewhere, soundOnlyHere } from '../../problems/library.ts';
  import type { Problem } from '../../problems/problem.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import SaveSoundButton from '../library/SaveSoundButton.svelte';
  import { workspace } from '../platform/workspace.ts';
  import { orExplain } from '../recording/editing.ts';
  import type { Recording } from '../../workspace/recording.ts';
  import TrackChoice from './TrackChoice.svelte';

  const { recording }: { recording: Recording } = $props();
  const { source, job, warnings } = $derived(recording.metadata);

  async function pointToFile(): Promise<void> {
    const [file] = await chooseFiles();
    if (file) workspace.media.attach(recording, file);
  }

  function dismiss(warning: Problem): void {
    orExplain(() => recording.updateMetadata({ warnings: warnings.filter((other) => other !== warning) }));
  }
</script>

{#snippet pointButton(className: string)}
  <button class={className} onclick={() => pointToFile().catch(showError)}>Choose the file</button>
{/snippet}

{#if recording.readOnly}
  <ProblemNote problem={openElsewhere} tone="caution">
    <button class="button" onclick={() => recording.takeOver().catch(showError)}>Take over here</button>
  </ProblemNote>
{:else if recording.media}
  <TrackChoice {recording} />
{:else if job}
  <ProblemNote problem={mediaMissing(source?.name, true)} tone="caution">{@render pointButton('button')}</ProblemNote>
{:else if !recording.live}
  <p class="hint">{mediaMissing(source?.name, false).cause} {@render pointButton('link')} to play it.</p>
{/if}

{#if !recording.live && workspace.media.isOnlyHere(source)}
  <ProblemNote problem={soundOnlyHere} tone="caution"><SaveSoundButton {recording} /></ProblemNote>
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
