<!-- @component On every screen: tasks that go on, or have ended, after their own screen was left. -->
<script lang="ts">
  import type { NewPassage } from '../../workspace/passage.ts';
  import type { Recording } from '../../workspace/recording.ts';
  import type { TaskKind } from '../../workspace/task.ts';
  import { recordings } from '../platform/workspace.ts';
  import { Editing } from '../recording/editing.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { goTo, recordingLink } from '../ui/route.svelte.ts';
  import { showError } from '../ui/toasts.svelte.ts';

  const LABELS: Record<TaskKind, string> = {
    translation: 'Translating',
    speakers: 'Finding the speakers in',
    passage: 'Transcribing a passage of',
    sync: 'Syncing the subtitles of',
    improve: 'Improving',
  };

  const unseen = $derived(
    recordings.all.flatMap((recording) =>
      recording.tasks
        .filter((task) => !task.isShown && (task.running || task.problem || task.result !== undefined))
        .map((task) => ({ recording, task })),
    ),
  );

  let reviewed = $state.raw<{ recording: Recording } & NewPassage>();

  function review(recording: Recording): void {
    const { result } = recording.task<NewPassage>('passage');
    if (!result) return;
    reviewed = { recording, ...result };
    goTo(recordingLink(recording.id, result.passage.startSeconds));
  }
</script>

{#each unseen as { recording, task } (task)}
  <div class="page">
    <div class="row">
      <p role="status">
        {task.problem ? 'Stopped:' : task.waiting ? 'Waiting:' : task.running ? '' : 'Finished:'}
        {LABELS[task.kind]} <a href={recordingLink(recording.id)} dir="auto">{recording.title}</a>
      </p>
      {#if task.kind === 'passage' && task.result}
        <button class="button quiet" onclick={() => review(recording)}>Review</button>
      {/if}
      <button class="button quiet" onclick={() => task.cancel()}>{task.running ? 'Cancel' : 'Dismiss'}</button>
    </div>
    {#if task.problem}
      <ProblemNote problem={task.problem} />
    {:else if task.running && !task.waiting}
      <ProgressBar label="{LABELS[task.kind]} {recording.title}" fraction={task.fraction} />
    {/if}
  </div>
{/each}

{#if reviewed}
  {@const { recording, passage, isGap } = reviewed}
  {#await import('../editor/TranscribeAgainDialog.svelte').catch(showError) then dialog}
    {#if dialog}
      <dialog.default
        {recording}
        {passage}
        {isGap}
        edit={new Editing(recording).edit}
        onclose={() => (reviewed = undefined)}
      />
    {/if}
  {/await}
{/if}

<style>
  .page {
    padding-block: 0 0.75rem;
  }

  .row {
    display: flex;
    align-items: center;
    gap: 0.5rem;
  }

  p {
    flex: 1;
    margin: 0;
    font-size: 0.9375rem;
    overflow-wrap: anywhere;
  }

  button {
    margin-inline-end: -0.5rem;
    color: var(--accent);
  }
</style>
