<!-- @component One recording's part of the list of highlights. It reads the recording when it is first shown. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { toProblem } from '../../problems/problem.ts';
  import type { Content, Summary } from '../../storage/library/items.ts';
  import type { Highlight } from '../../transcript/model.ts';
  import { quotesOf } from '../../transcript/quotes.ts';
  import { recordings, workspace } from '../platform/workspace.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { goTo, recordingLink } from '../ui/route.svelte.ts';
  import type { QuotePlayer } from './quote-player.svelte.ts';
  import QuoteCard from './QuoteCard.svelte';

  interface Props {
    item: Summary;
    isListed: (highlight: Highlight) => boolean;
    player: QuotePlayer;
  }

  const { item, isListed, player }: Props = $props();
  const id = $derived(item.metadata.id);
  const revision = $derived(item.revision);
  const status = $derived(player.recordingId === id ? player.playback?.status : undefined);
  let loaded = $state.raw<{ recording: Content; media?: File }>();
  let failure = $state.raw<unknown>();

  $effect(() => {
    void revision;
    let isCurrent = true;
    recordings
      .read(id)
      .then(async (recording) => ({ recording, media: await workspace.media.find(recording.metadata.source) }))
      .then((result) => isCurrent && (loaded = result))
      .catch((error: unknown) => (failure = error));
    return () => (isCurrent = false);
  });
</script>

<section>
  <h2><a href={recordingLink(id)} dir="auto">{item.metadata.title}</a></h2>
  {#if status?.is === 'failed'}<ProblemNote problem={status.problem} />{/if}
  {#if status?.is === 'converting'}<p class="hint" role="status">Preparing the sound…</p>{/if}
  {#if loaded}
    {@const { recording, media } = loaded}
    {@const { metadata, transcript } = recording}
    {#if !media}<p class="hint">Its sound is not kept here. Open the recording to choose its file.</p>{/if}
    <ul>
      {#each quotesOf(transcript).filter(isListed) as quote (quote.id)}
        <QuoteCard
          {quote}
          {recording}
          {media}
          playing={player.isPlaying(id, quote.id)}
          onplay={(range) =>
            player.toggle({ metadata, media: media!, durationSeconds: transcript.duration }, quote.id, range)}
          items={[
            {
              label: 'Show in the transcript',
              icon: FileText,
              onselect: () => goTo(recordingLink(id, quote.range?.startSeconds)),
            },
          ]}
        />
      {/each}
    </ul>
  {:else if failure}
    <ProblemNote problem={toProblem(failure)} />
  {/if}
</section>

<style>
  section {
    margin-top: 1rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }

  h2,
  p,
  ul {
    margin: 0;
    padding: 0;
    overflow-wrap: anywhere;
  }

  a:not(:hover) {
    color: inherit;
    text-decoration: none;
  }
</style>
