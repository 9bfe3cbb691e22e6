<script lang="ts" module>
  import * as v from 'valibot';
  import { preference } from '../ui/preference.svelte.ts';

  /** Stands in until the library is read, so that the welcome does not flash by at each visit. */
  const wasCompact = preference('compact-home', v.boolean(), false);
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import LibrarySection from '../library/LibrarySection.svelte';
  import { listView } from '../library/list-view.svelte.ts';
  import { library } from '../platform/workspace.ts';
  import { changeProjectSettings, openProject } from '../projects/open-project.ts';
  import SettingsFold from '../settings/SettingsFold.svelte';
  import Intake from './Intake.svelte';
  import { keepScroll } from './keep-scroll.ts';

  /** Once there is a library to speak of, the welcome makes way for it. */
  const isCompact = $derived(library.loaded ? listView.hasControls : wasCompact.value);

  $effect(() => {
    if (isCompact !== untrack(() => wasCompact.value)) wasCompact.value = isCompact;
  });
</script>

<svelte:head><title>Sotto</title></svelte:head>

<div class="page" class:compact={isCompact} {@attach keepScroll}>
  <h1 class:visually-hidden={isCompact}>Turn speech into text, privately</h1>
  {#if !isCompact}
    <p class="promise">Sotto transcribes on this device. Your recordings and their words never leave it.</p>
  {/if}
  <div class="card">
    <Intake {isCompact} />
    <SettingsFold project={openProject()} onprojectchange={changeProjectSettings} />
  </div>
  <LibrarySection />
</div>

<style>
  .compact {
    padding-top: 0;
  }

  h1 {
    margin-top: clamp(0rem, 3vw, 2rem);
    font-size: clamp(1.9rem, 6vw, 2.6rem);
    text-align: center;
    text-wrap: balance;
  }

  .promise {
    margin: 0 0 2rem;
    color: var(--text-muted);
    text-align: center;
    text-wrap: balance;
  }

  .card {
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 2);
    background: var(--surface);
    box-shadow: 0 1px 3px light-dark(#22211f0d, transparent);
  }
</style>
