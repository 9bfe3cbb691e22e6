<!-- @component The settings for recordings added from now on: the general ones, or a project's own. -->
<script lang="ts" module>
  import type { Project, Settings as OwnSettings } from '../../storage/library/projects.ts';

  export interface SettingsProps {
    project: Project | undefined;
    onprojectchange: (project: Project, change: (settings: OwnSettings) => OwnSettings) => void;
  }
</script>

<script lang="ts">
  import type { JobOptions } from '../../pipeline/job.ts';
  import RememberedVoices from '../speakers/RememberedVoices.svelte';
  import JobFields from './JobFields.svelte';
  import { changeSettings, keepsMedia, optionsForNewJob } from './settings.svelte.ts';

  const { project, onprojectchange }: SettingsProps = $props();
  const { vocabulary = [], replacements = [], ...overrides } = $derived(project?.settings ?? {});
  const options = $derived({ ...optionsForNewJob(project), ...(project && { vocabulary, replacements }) });

  function onchange(changes: Partial<JobOptions>): void {
    changeSettings(changes, project && ((lasting) => onprojectchange(project, (own) => ({ ...own, ...lasting }))));
  }
</script>

{#if project}
  <p class="hint">
    These are for <bdi>“{project.name}”</bdi>. What you leave alone follows the general settings, and its names, terms
    and replacements add to the general ones.
    {#if Object.keys(overrides).length > 0}
      <button class="link" onclick={() => onprojectchange(project, () => ({ vocabulary, replacements }))}>
        Follow the general settings again
      </button>
    {/if}
  </p>
{/if}
<JobFields {options} {onchange}>
  {#if !project}
    <label class="choice">
      <input type="checkbox" bind:checked={keepsMedia.value} />
      Keep a copy of each recording in the library
      <span class="hint">Without one, you point to the file again to play it or to resume.</span>
    </label>
  {/if}
</JobFields>
{#if !project}<div class="field"><span>Remembered voices</span><RememberedVoices /></div>{/if}

<style>
  p {
    margin: 0 0 1rem;
    overflow-wrap: anywhere;
  }

  .field {
    margin-top: 1.25rem;
    padding-top: 1.25rem;
    border-top: 1px solid var(--line);
  }
</style>
