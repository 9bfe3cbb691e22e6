<script lang="ts">
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import { untrack } from 'svelte';
  import JobStatus from '../jobs/JobStatus.svelte';
  import { factsOf } from '../library/facts.ts';
  import ItemMenu from '../library/ItemMenu.svelte';
  import { DEVICE_NAMES, modelName } from '../settings/labels.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import type AgainDialog from './AgainDialog.svelte';
  import type { Recording } from './recording.svelte.ts';
  import RecordingNotes from './RecordingNotes.svelte';

  const { recording }: { recording: Recording } = $props();
  const hadJob = untrack(() => recording.details.job !== undefined);
  let Again = $state<typeof AgainDialog>();

  const facts = $derived.by(() => {
    const { details, transcript } = recording;
    const { model, device } = transcript;
    const made = details.job ? [] : [model && modelName(model), device && DEVICE_NAMES[device]];
    return [...factsOf({ details, heading: transcript }), ...made].filter(Boolean);
  });

  function offerAgain(): void {
    import('./AgainDialog.svelte').then((module) => (Again = module.default), showError);
  }
</script>

<svelte:head><title>{recording.title} – Sotto</title></svelte:head>

<div class="page">
  <div>
    <div class="title">
      <h1 dir="auto">{recording.title}</h1>
      <ItemMenu
        details={recording.details}
        items={[{ label: 'Transcribe again…', icon: RotateCw, disabled: !recording.media, onselect: offerAgain }]}
      />
    </div>
    <p class="hint">{facts.join(' · ')}</p>
  </div>
  {#if recording.details.job}<JobStatus {recording} onchangesettings={offerAgain} />{/if}
  <p class="visually-hidden" aria-live="polite">{hadJob && !recording.details.job ? 'Transcription complete' : ''}</p>
  <RecordingNotes {recording} />
</div>

{#if Again}<Again {recording} onclose={() => (Again = undefined)} />{/if}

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

  h1 {
    margin-bottom: 0.25rem;
  }

  p {
    margin: 0;
  }
</style>
