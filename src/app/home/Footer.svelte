<script lang="ts">
  import { isBusy } from '../platform/page-life.ts';
  import OfflineStatus from '../offline/OfflineStatus.svelte';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
</script>

<footer class="page hint">
  <OfflineStatus model={optionsForNewJob().model} busy={isBusy()} />
  <nav aria-label="About Sotto">
    <a href="#/models">Models and storage</a>
    <a href="#/notices">Licences</a>
  </nav>
</footer>

<style>
  footer,
  nav {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem 1.25rem;
  }

  footer {
    padding-block: 0 1.5rem;
  }

  a {
    min-height: 1.5rem;
    color: inherit;
  }
</style>
