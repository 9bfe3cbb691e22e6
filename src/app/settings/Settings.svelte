<!-- @component The settings for recordings added from now on. -->
<script lang="ts">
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
