<!-- @component The settings for recordings added from now on. -->
<script lang="ts">
  import RememberedVoices from '../speakers/RememberedVoices.svelte';
  import JobFields from './JobFields.svelte';
  import { changeSettings, keepsMedia, optionsForNewJob } from './settings.svelte.ts';
</script>

<JobFields options={optionsForNewJob()} onchange={changeSettings}>
  <label class="choice">
    <input type="checkbox" bind:checked={keepsMedia.value} />
    Keep a copy of each recording in the library
    <span class="hint">Without one, you point to the file again to play it or to resume.</span>
  </label>
</JobFields>
<div class="field"><span>Remembered voices</span><RememberedVoices /></div>

<style>
  .field {
    margin-top: 1.25rem;
    padding-top: 1.25rem;
    border-top: 1px solid var(--line);
  }
</style>
