<!-- @component "Test this device": times the chosen model on the processor and the graphics card. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Gauge from '@lucide/svelte/icons/gauge';
  import { readDeviceTests, type DeviceTest } from '../../storage/device-tests.ts';
  import { copyText } from '../export/copy-text.ts';
  import type { Task } from '../ui/task.ts';
  import TaskSection from '../ui/TaskSection.svelte';
  import { offeredModels, refreshModels } from '../settings/offered-models.svelte.ts';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import { findingsOf, reportOf } from './report.ts';

  /** `ontested` runs however the test ends, since it may have downloaded the model. */
  const { ontested }: { ontested: () => void } = $props();

  let tests = $state.raw<DeviceTest[]>([]);
  void refreshModels();
  void readDeviceTests().then((stored) => (tests = [...tests, ...stored]));

  const model = $derived(optionsForNewJob().model);
  const modelName = $derived(offeredModels().find(({ id }) => id === model)?.name ?? model);
  const test = $derived(tests.find((candidate) => candidate.model === model));

  const testDevice: Task = async (report, signal) => {
    const { runDeviceTest } = await import('./run-device-test.ts');
    tests = [await runDeviceTest(model, report, signal).finally(ontested), ...tests];
  };
</script>

<TaskSection title="Speed on this device">
  <p>
    The test transcribes a short sample with your chosen model, {modelName}, on the processor and on the graphics card.
    Sotto then uses the faster one, unless you pick one in the settings.
  </p>
  <div aria-live="polite">
    {#if test}
      <dl>
        {#each findingsOf(test) as [label, value] (label)}
          <div>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        {/each}
      </dl>
    {/if}
  </div>
  {#snippet actions(run)}
    <button class="button" onclick={() => run(testDevice)}><Gauge size={18} />Test this device</button>
    {#if test}
      <button class="button" onclick={() => copyText(reportOf(test, modelName))}>
        <Copy size={18} />Copy the result
      </button>
    {/if}
  {/snippet}
</TaskSection>

<style>
  p {
    margin-top: 0;
  }

  dl {
    margin: 0 0 1rem;
    border-bottom: 1px solid var(--line);
    font-size: 0.9375rem;

    div {
      display: flex;
      flex-wrap: wrap;
      gap: 0 1rem;
      padding: 0.5rem 0;
      border-top: 1px solid var(--line);
    }
  }

  dt {
    width: 12rem;
    color: var(--text-muted);
  }

  dd {
    flex: 1 1 12rem;
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
