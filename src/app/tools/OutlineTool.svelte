<script lang="ts">
  import { writeChapterList } from '../../transcript/formats/chapter-list.ts';
  import { OUTLINE_LABELS, outlineOf } from '../../transcript/outline/outline.ts';
  import { copyText } from '../export/copy-text.ts';
  import MomentList from '../export/MomentList.svelte';
  import { outgoing } from '../export/outgoing.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { browserModels } from './browser-model.svelte.ts';
  import WrittenSummary from './WrittenSummary.svelte';

  /** The outline takes in the whole transcript, so it waits for a pause in the typing. */
  const SETTLE_MS = 2000;

  const { recording, playFrom }: Omit<PanelProps, 'edit'> = $props();
  // svelte-ignore state_referenced_locally (the effect below follows it)
  let settled = $state.raw(recording.transcript.segments);
  const outline = $derived(outlineOf(settled));

  $effect(() => {
    const { segments } = recording.transcript;
    const timer = setTimeout(() => (settled = segments), SETTLE_MS);
    return () => clearTimeout(timer);
  });
</script>

{#if outline.summary.length === 0 && outline.chapters.length < 2}
  <p class="hint">This transcript is too short for a summary or chapters.</p>
{:else}
  <p class="hint">{OUTLINE_LABELS.note}</p>
  {#each ['summary', 'chapters'] as const as part (part)}
    {#if outline[part].length > 0}
      <div>
        <h3>{OUTLINE_LABELS[part]}</h3>
        <MomentList label={OUTLINE_LABELS[part]} moments={outline[part]} onpick={playFrom}>
          {#snippet children(extract)}{extract.text}{/snippet}
        </MomentList>
      </div>
    {/if}
  {/each}
  <p>
    <button class="button" onclick={() => copyText(writeChapterList(outgoing(recording).transcript))}>
      Copy chapter times
    </button>
  </p>
{/if}
{#if browserModels.Summarizer && settled.length > 0}
  <WrittenSummary {recording} Summarizer={browserModels.Summarizer} />
{/if}

<style>
  h3 {
    margin: 0 0 0.25rem;
    color: var(--text-muted);
    font-size: 0.8125rem;
    font-weight: 600;
  }
</style>
