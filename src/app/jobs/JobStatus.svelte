<!-- @component An unfinished job on its recording's screen. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { DeviceChoice } from '../../pipeline/job.ts';
  import type { Recording } from '../../workspace/recording.ts';
  import { DEVICE_NAMES } from '../settings/labels.ts';
  import Menu from '../ui/Menu.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { changeDevice, continueJob, endJob } from './job-actions.ts';
  import JobProgress from './JobProgress.svelte';
  import { queue } from '../platform/workspace.ts';

  const { recording, onchangesettings }: { recording: Recording; onchangesettings: () => void } = $props();
  const { job } = $derived(recording.metadata);
  const { device } = $derived(recording.transcript);

  const deviceItems = $derived(
    (Object.keys(DEVICE_NAMES) as DeviceChoice[]).map((choice) => ({
      label: DEVICE_NAMES[choice],
      checked: choice === recording.options.device,
      onselect: () => changeDevice(recording, choice),
    })),
  );
</script>

{#snippet endButton(className: string)}
  {#if job?.state === 'stopped' && recording.transcript.segments.length > 0}
    <button class={className} onclick={() => endJob(recording.id)}>Keep as it is</button>
  {/if}
{/snippet}

{#if job?.problem}
  <ProblemNote problem={job.problem}>
    {#if recording.media}
      <button class="button" onclick={() => continueJob(recording.id)}>
        {job.checkpoint ? 'Continue' : 'Try again'}
      </button>
      <button class="button" onclick={onchangesettings}>Change settings…</button>
    {/if}
    {@render endButton('button')}
  </ProblemNote>
{:else if recording.media || recording.readOnly || job?.state === 'stopped'}
  <div class="card">
    <JobProgress item={recording} inOtherTab={recording.readOnly}>
      {#if device && queue.progressOf(recording.id)?.stage === 'transcribing'}
        <Menu label="Running on {DEVICE_NAMES[device]}" items={deviceItems}>
          <span class="hint">{DEVICE_NAMES[device]}</span><ChevronDown size={14} />
        </Menu>
      {/if}
      {@render endButton('button quiet')}
    </JobProgress>
  </div>
{/if}

<style>
  .card {
    padding: 0.5rem 0.9rem 0.9rem;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.25);
    background: var(--surface);
  }

  .hint {
    font-weight: 400;
  }
</style>
