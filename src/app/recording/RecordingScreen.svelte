<script lang="ts">
  import { onDestroy, untrack, type Snippet } from 'svelte';
  import { itemMissing } from '../../problems/library.ts';
  import { toProblem, type Problem } from '../../problems/problem.ts';
  import { queue } from '../jobs/queue.svelte.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { holdRecording } from './held-recordings.ts';
  import type { Recording } from './recording.svelte.ts';
  import RecordingHeader from './RecordingHeader.svelte';

  interface Props {
    /** Read once: another recording gets another screen. */
    id: string;
    atSeconds?: number;
    failed: Snippet<[unknown]>;
  }

  const { id, atSeconds, failed }: Props = $props();
  const holding = holdRecording(untrack(() => id));
  const editor = import('../editor/Editor.svelte');

  onDestroy(() => Promise.allSettled([holding.then(({ release }) => release())]));
</script>

{#snippet unopened(problem: Problem)}
  <div class="page">
    <h1>This recording cannot be opened</h1>
    <ProblemNote {problem} />
  </div>
{/snippet}

{#snippet text(recording: Recording)}
  {#await editor then { default: Editor }}
    <!-- The undo history does not outlast another tab's changes. -->
    {#key recording.readOnly}<Editor {recording} {atSeconds} draft={queue.progressOf(id)?.draft} />{/key}
  {:catch error}
    {@render failed(error)}
  {/await}
{/snippet}

{#await holding then { recording }}
  {#if recording.details.deletedAt === undefined}
    <RecordingHeader {recording} />
    {#if recording.transcript.segments.length > 0 || recording.details.job?.state !== 'stopped'}
      {@render text(recording)}
    {/if}
  {:else}
    {@render unopened(itemMissing)}
  {/if}
{:catch error}
  {@render unopened(toProblem(error))}
{/await}
