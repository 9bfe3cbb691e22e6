<!-- @component A section with buttons that start one task. While it runs, its progress and Cancel take their place. -->
<script lang="ts">
  import { onDestroy, tick, type Snippet } from 'svelte';
  import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';
  import ProblemNote from './ProblemNote.svelte';
  import ProgressBar from './ProgressBar.svelte';
  import type { Task, TaskStatus } from './task.ts';

  interface Props {
    title: string;
    children: Snippet;
    actions: Snippet<[run: (task: Task) => void]>;
  }

  const { title, children, actions }: Props = $props();
  const headingId = $props.id();

  let status = $state.raw<TaskStatus>();
  let problem = $state.raw<Problem>();
  let row: HTMLElement;
  let controller: AbortController | undefined;
  onDestroy(() => controller?.abort());

  /** The pressed button is replaced, which would drop the keyboard's place. */
  async function show(next: TaskStatus | undefined): Promise<void> {
    const hadFocus = row?.contains(document.activeElement);
    status = next;
    await tick();
    if (hadFocus) row?.querySelector('button')?.focus({ preventScroll: true });
  }

  async function run(task: Task): Promise<void> {
    controller = new AbortController();
    problem = undefined;
    void show({ text: 'Starting…' });
    try {
      // A worker's last report may arrive just after its result.
      await task((next) => (status &&= next), controller.signal);
    } catch (error) {
      if (!isAbort(error)) problem = toProblem(error);
    } finally {
      void show(undefined);
    }
  }
</script>

<section aria-labelledby={headingId}>
  <h2 id={headingId}>{title}</h2>
  {@render children()}
  <div class="row" bind:this={row}>
    {#if status}
      <div class="progress">
        <span class="hint" role="status">{status.text}</span>
        <ProgressBar label={title} fraction={status.fraction} />
      </div>
      <button class="button" onclick={() => controller?.abort()}>Cancel</button>
    {:else}
      {@render actions(run)}
    {/if}
  </div>
  {#if problem}<div class="problem"><ProblemNote {problem} ondismiss={() => (problem = undefined)} /></div>{/if}
</section>

<style>
  h2 {
    margin: 2.25rem 0 0.5rem;
  }

  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }

  .progress {
    display: grid;
    flex: 1;
    gap: 0.3rem;
    margin-right: 0.5rem;
  }

  .problem {
    margin-top: 0.75rem;
  }
</style>
