<!-- @component What has gone wrong, and what was given up to keep pace. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { captionsStopped } from '../../problems/live.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import LiveWaiting from './LiveWaiting.svelte';
  import type { LiveSession } from './session.svelte.ts';

  const { session }: { session: LiveSession } = $props();
  const { captions, problem } = $derived(session);

  const dismissed = new SvelteSet<string>();
  const cautions = $derived(
    [...(session.isOver ? [] : captions.speedWarnings), ...(session.item?.recording.metadata.warnings ?? [])].filter(
      ({ cause }) => !dismissed.has(cause),
    ),
  );
</script>

<div class="notes">
  {#if problem}
    <ProblemNote {problem}>
      {#if session.phase === 'listening'}<button class="button" onclick={() => session.reconnect()}>
          Try again
        </button>{/if}
    </ProblemNote>
  {/if}
  {#if captions.failure && !session.isOver}
    <ProblemNote problem={captionsStopped(captions.failure)}>
      <button class="button" onclick={() => captions.loadModels()}>Try again</button>
    </ProblemNote>
  {/if}
  {#if session.phase === 'listening' && !captions.model && !captions.failure && captions.paragraphs.length > 0}
    <LiveWaiting {session} />
  {/if}
  {#each cautions as caution, index (index)}
    <ProblemNote problem={caution} tone="caution" ondismiss={() => dismissed.add(caution.cause)} />
  {/each}
</div>

<style>
  .notes {
    display: grid;
    flex: none;
    gap: 0.4rem;

    &:not(:has(:global(*))) {
      display: none;
    }
  }
</style>
