<script lang="ts">
  import { onDestroy, untrack, type Snippet } from 'svelte';
  import { toProblem } from '../../problems/problem.ts';
  import { queue } from '../jobs/queue.svelte.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { holdRecording } from './held-recordings.ts';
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

{#await holding then { recording }}
  {@const draft = queue.progressOf(recording.id)?.draft}
  <RecordingHeader {recording} />
  {#if recording.transcript.segments.length > 0 || recording.details.job?.state !== 'stopped'}
    {#await editor then { default: Editor }}
      <!-- The undo history does not outlast another tab's changes. -->
      {#key recording.readOnly}<Editor {recording} {atSeconds} {draft} />{/key}
    {:catch error}
      {@render failed(error)}
    {/await}
  {/if}
{:catch error}
  <div class="page">
    <h1>This recording cannot be opened</h1>
    <ProblemNote problem={toProblem(error)} />
  </div>
{/await}
