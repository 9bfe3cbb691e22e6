<script lang="ts">
  import { textOf, wordsOf } from '../../transcript/model.ts';
  import { paragraphsOf } from '../../transcript/paragraphs.ts';
  import type { OpenRecording } from '../recording/open-recording.ts';

  interface Props {
    recording: OpenRecording;
    /** A moment to show, such as a search result's. */
    atSeconds?: number;
    /** Untimed text of the window being transcribed. */
    draft?: string;
  }

  const { recording, atSeconds, draft }: Props = $props();
  const paragraphs = $derived(paragraphsOf(recording.transcript.segments));
  const shown = $derived(atSeconds === undefined ? undefined : paragraphs.find(({ end }) => end > atSeconds)?.id);
</script>

<article aria-label="Transcript">
  {#each paragraphs as { id, segments } (id)}
    <p dir="auto" {@attach (node) => (id === shown ? node.scrollIntoView({ block: 'center' }) : undefined)}>
      {textOf(wordsOf(segments))}
    </p>
  {/each}
  {#if draft}<p dir="auto" class="hint">{draft}</p>{/if}
</article>

<style>
  article {
    max-width: var(--measure);
    margin-inline: auto;
    font: 1.1875rem/1.65 var(--font-text);
  }
</style>
