<!-- @component Where a job stands, with the button that cancels or continues it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { JobItem } from '../../workspace/progress.ts';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { describeJob } from './describe-job.ts';
  import { cancelJob, continueJob } from './job-actions.ts';
  import { queue } from '../platform/workspace.ts';

  interface Props {
    item: JobItem;
    inOtherTab?: boolean;
    children?: Snippet;
  }

  const { item, inOtherTab = false, children }: Props = $props();
  const { id, title, job } = $derived(item.metadata);
  const waitsFor = $derived(inOtherTab ? 'tab' : queue.lacksFile(id) ? 'file' : queue.waitsForLive ? 'live' : 'turn');
  const { text, detail, fraction } = $derived(describeJob(item, queue.progressOf(id), waitsFor));
  const isQueued = $derived(job?.state === 'queued');
</script>

<div class="row">
  <p><span role="status">{text}</span> <span class="hint">{detail}</span></p>
  <div class="actions">
    {@render children?.()}
    <button class="button quiet" onclick={() => (isQueued ? cancelJob(id) : continueJob(id))}>
      {isQueued ? 'Cancel' : 'Continue'}
    </button>
  </div>
</div>
<ProgressBar label="Transcription of {title}" {fraction} />

<style>
  .row,
  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 0.25rem;
  }

  .row {
    margin-bottom: 0.25rem;
  }

  p {
    margin: 0;
    font-size: 0.9375rem;
    font-variant-numeric: tabular-nums;
  }

  [role='status'] {
    margin-inline-end: 0.25rem;
  }

  .actions {
    margin-inline: auto -0.5rem;
  }

  button {
    color: var(--accent);
  }
</style>
