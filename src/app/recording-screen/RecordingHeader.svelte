<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import { untrack, type Component } from 'svelte';
  import JobStatus from '../jobs/JobStatus.svelte';
  import { factsOf } from '../library/facts.ts';
  import FactsLine from '../library/FactsLine.svelte';
  import ItemMenu from '../library/ItemMenu.svelte';
  import ItemTitle from '../library/ItemTitle.svelte';
  import { DEVICE_NAMES, modelName } from '../settings/labels.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import type { Recording } from '../../workspace/recording.ts';
  import RecordingNotes from './RecordingNotes.svelte';

  const { recording }: { recording: Recording } = $props();
  const hadJob = untrack(() => recording.metadata.job !== undefined);
  let OpenDialog = $state<Component<{ recording: Recording; onclose: () => void }>>();

  const facts = $derived.by(() => {
    const { metadata, transcript } = recording;
    const { model, device } = transcript;
    const made = metadata.job ? [] : [model && modelName(model), device && DEVICE_NAMES[device]];
    return [...factsOf(recording), ...made.filter((fact) => fact !== undefined)];
  });

  function offerAgain(): void {
    import('./AgainDialog.svelte').then((module) => (OpenDialog = module.default), showError);
  }

  function showVersions(): void {
    import('../versions/VersionsDialog.svelte').then((module) => (OpenDialog = module.default), showError);
  }
</script>

<svelte:head><title>{recording.title} – Sotto</title></svelte:head>

<div class="page">
  <div>
    <div class="title">
      <ItemTitle metadata={recording.metadata} element="h1" />
      <ItemMenu
        metadata={recording.metadata}
        items={[
          { label: 'Version history…', icon: History, onselect: showVersions },
          { label: 'Transcribe again…', icon: RotateCw, disabled: !recording.media, onselect: offerAgain },
        ]}
      />
    </div>
    <FactsLine metadata={recording.metadata} {facts} />
  </div>
  {#if recording.metadata.job}<JobStatus {recording} onchangesettings={offerAgain} />{/if}
  <p class="visually-hidden" aria-live="polite">{hadJob && !recording.metadata.job ? 'Transcription complete' : ''}</p>
  <RecordingNotes {recording} />
</div>

{#if OpenDialog}<OpenDialog {recording} onclose={() => (OpenDialog = undefined)} />{/if}

<style>
  .page {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding-block: 0.5rem 1rem;
  }

  .title {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: 0.5rem;
  }

  .title > :global(h1) {
    margin-bottom: 0.25rem;
  }

  p {
    margin: 0;
  }
</style>
