<script lang="ts">
  import { onDestroy, untrack, type Snippet } from 'svelte';
  import { itemMissing } from '../../problems/library.ts';
  import { toProblem, type Problem } from '../../problems/problem.ts';
  import { queue, recordings } from '../platform/workspace.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import type { Recording } from '../../workspace/recording.ts';
  import RecordingHeader from './RecordingHeader.svelte';

  interface Props {
    /** Read once: another recording gets another screen. */
    id: string;
    atSeconds?: number;
    failed: Snippet<[unknown]>;
  }

  const { id, atSeconds, failed }: Props = $props();
  const opening = recordings.open(untrack(() => id));
  const editor = import('../editor/Editor.svelte');

  onDestroy(() => Promise.allSettled([opening.then(({ release }) => release())]));
</script>

{#snippet unopened(problem: Problem)}
  <div class="page">
    <h1>This recording cannot be opened</h1>
    <ProblemNote {problem} />
  </div>
{/snippet}

{#snippet text(recording: Recording)}
  {#await editor then { default: Editor }}
    <Editor {recording} {atSeconds} draft={queue.progressOf(id)?.draft} />
  {:catch error}
    {@render failed(error)}
  {/await}
{/snippet}

{#await opening then { recording }}
  {#if !recording.isDeleted}
    <RecordingHeader {recording} />
    {#if recording.transcript.segments.length > 0 || recording.metadata.job?.state !== 'stopped'}
      {@render text(recording)}
    {/if}
  {:else}
    {@render unopened(itemMissing)}
  {/if}
{:catch error}
  {@render unopened(toProblem(error))}
{/await}
