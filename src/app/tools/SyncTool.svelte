<!-- @component Fits subtitles to the recording's speech, and shows what would change before it does. -->
<script lang="ts">
  import { changedMeanwhile } from '../../problems/known-text.ts';
  import { sameItems, type Segment } from '../../transcript/model.ts';
  import { applySync, changesTimes, describeSync } from '../../transcript/sync/apply-sync.ts';
  import type { Sync } from '../../transcript/sync/find-sync.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import { formatCount } from '../ui/quantities.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';

  interface Found {
    segments: readonly Segment[];
    sync: Sync;
  }

  const { recording, edit }: Omit<PanelProps, 'playFrom'> = $props();
  const work = $derived(recording.task<Found>('sync'));
  const locked = $derived(recording.readOnly || recording.unfinished || work.running);
  let usesWords = $state(true);

  function start(media: File): void {
    const [task, { transcript, audioTrack }, { model, device }] = [work, recording, optionsForNewJob()];
    const options = { audioTrack, recogniser: usesWords ? { model, device } : undefined };
    void task.run(async (signal) => {
      const { syncToSpeech } = await import('../../workers/sync/sync.page.ts');
      const onProgress = (fraction: number): void => void (task.fraction = fraction);
      return {
        segments: transcript.segments,
        sync: await syncToSpeech(media, transcript, options, { signal, onProgress }),
      };
    });
  }

  function apply({ segments, sync }: Found): void {
    if (!sameItems(segments, recording.transcript.segments)) return work.cancel(changedMeanwhile);
    edit((transcript) => applySync(transcript, sync), { snapshot: 'Sync to the speech', needsFinished: true });
    work.cancel();
    showToast('The times were moved. Undo brings back the old ones.');
  }
</script>

{#if !recording.media}
  <p class="hint">Syncing goes by the sound. Point to the recording’s file first.</p>
{:else if work.result}
  {@const found = work.result}
  {@const { changes, warnings } = describeSync(found.segments, found.sync)}
  <div role="status">
    <ul>
      {#each changes as change, index (index)}<li>{change}</li>{/each}
      {#each warnings as warning, index (index)}<li class="warning">{warning}</li>{/each}
    </ul>
    <p class="hint">
      {found.sync.anchoredCount > 0
        ? `Found by voice activity, and by the words of ${formatCount(found.sync.anchoredCount, 'cue')}.`
        : 'Found by voice activity alone.'}
    </p>
  </div>
  <p>
    {#if changesTimes(found.sync)}
      <button class="button primary" disabled={locked} onclick={() => apply(found)}>Move the times</button>
    {/if}
    <button class="button" onclick={() => work.cancel()}>Leave them</button>
  </p>
{:else}
  {@const media = recording.media}
  <p class="hint">
    For subtitles that are early or late, drift, or were made for another cut. They may be in any language. You see the
    changes before they are made.
  </p>
  <label class="choice">
    <input type="checkbox" bind:checked={usesWords} />
    Refine by words
    <span class="hint">Transcribes a few samples. It helps when the subtitles are in the spoken language.</span>
  </label>
  <p>
    <button class="button" disabled={locked || recording.transcript.segments.length === 0} onclick={() => start(media)}>
      Find the timing
    </button>
  </p>
{/if}
<WorkStatus {work} label="Syncing to the speech" />

<style>
  ul {
    margin: 0;
    padding-inline-start: 1.1rem;
    font-size: 0.9375rem;
  }

  .warning {
    color: var(--caution);
  }
</style>
