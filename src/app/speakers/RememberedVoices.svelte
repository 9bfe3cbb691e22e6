<!-- @component The voices that the user asked to have remembered, each of which can be forgotten. -->
<script lang="ts">
  import { showError } from '../ui/toasts.svelte.ts';
  import { knownVoices } from './voices.svelte.ts';

  knownVoices.refresh().catch(showError);
</script>

{#if knownVoices.names.length === 0}
  <p class="hint">
    No voice is remembered. To have someone named in later recordings, name them under Speakers and choose “Remember
    this voice”.
  </p>
{:else}
  <ul aria-label="Remembered voices">
    {#each knownVoices.names as name (name)}
      <li>
        <bdi>{name}</bdi>
        <button
          class="button quiet danger"
          aria-label="Forget {name}"
          onclick={() => knownVoices.forget(name).catch(showError)}
        >
          Forget
        </button>
      </li>
    {/each}
  </ul>
{/if}

<style>
  p,
  ul {
    margin: 0;
    padding: 0;
  }

  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }

  button {
    flex: none;
  }
</style>
