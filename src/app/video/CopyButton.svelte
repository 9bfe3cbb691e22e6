<!-- @component A button that makes a file from the recording and saves it, with progress and Cancel while that lasts. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy } from 'svelte';
  import type { Copy } from '../../audio/copies/task.ts';
  import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';
  import { withCopier, type Copier } from '../../workers/media/media-copies.page.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { saveFile } from '../ui/save-file.ts';

  interface Props {
    label: string;
    media: File;
    track: number | undefined;
    /** The saved file's name, without its extension. */
    name: string;
    make: (copier: Copier) => Promise<Copy>;
  }

  const { label, media, track, name, make }: Props = $props();
  let running = $state<AbortController>();
  let fraction = $state<number>();
  let problem = $state<Problem>();

  async function start(): Promise<void> {
    running = new AbortController();
    fraction = problem = undefined;
    try {
      const onProgress = (done: number): void => void (fraction = done);
      const { blob, extension } = await withCopier(media, { track, signal: running.signal, onProgress }, make);
      saveFile(blob, `${name}.${extension}`);
    } catch (error) {
      if (!isAbort(error)) problem = toProblem(error);
    } finally {
      running = undefined;
    }
  }

  onDestroy(() => running?.abort());
</script>

<div class="row">
  <!-- One button for both, so that the keyboard's focus stays in place. -->
  <button type="button" class="button" onclick={() => (running ? running.abort() : start())}>
    {#if running}Cancel{:else}<Download size={16} />{label}{/if}
  </button>
  {#if running}
    <div class="progress">
      <span class="hint">{fraction ? `${Math.floor(fraction * 100)}%` : 'Starting'}. Keep this window open.</span>
      <ProgressBar {label} {fraction} />
    </div>
  {/if}
</div>
{#if problem}<ProblemNote {problem} />{/if}

<style>
  .row {
    display: flex;
    align-items: center;
    gap: 1rem;
  }

  .progress {
    flex: 1;
  }
</style>
