<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { screenUnavailable } from '../../problems/screen.ts';
  import { toProblem } from '../../problems/problem.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { summariseOptions } from './labels.ts';
  import { refreshModels } from './offered-models.svelte.ts';
  import { optionsForNewJob } from './settings.svelte.ts';
  import type { SettingsProps } from './Settings.svelte';

  const { project, onprojectchange }: SettingsProps = $props();
  let open = $state(false);
  void refreshModels();
</script>

<details bind:open>
  <summary>
    <span class="name">{project ? 'Project settings' : 'Settings'}</span>
    <span class="hint">{summariseOptions(optionsForNewJob(project))}</span>
    <ChevronDown size={18} />
  </summary>
  {#if open}
    <div class="body">
      {#await import('./Settings.svelte') then { default: Settings }}
        <Settings {project} {onprojectchange} />
      {:catch error}
        <ProblemNote problem={screenUnavailable(toProblem(error))} />
      {/await}
    </div>
  {/if}
</details>

<style>
  details {
    border-top: 1px solid var(--line);
  }

  summary {
    display: flex;
    align-items: baseline;
    gap: 0.75rem;
    padding: 0.65rem clamp(0.6rem, 3vw, 1.25rem);
    border-radius: calc(var(--radius) * 2);
    list-style: none;
    cursor: pointer;

    > :global(svg) {
      align-self: center;
      margin-inline-start: auto;
      color: var(--text-muted);
    }
  }

  [open] > summary > :global(svg) {
    rotate: 180deg;
  }

  .name {
    flex: none;
    font-size: 0.9375rem;
    font-weight: 500;
  }

  .body {
    padding: 0.5rem clamp(0.6rem, 3vw, 1.25rem) 1.5rem;
  }
</style>
