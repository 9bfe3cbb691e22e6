<!-- @component Shows its content once the model for search by meaning is here, and until then offers to download it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MINILM_BUNDLE } from '../../compute/minilm/embedding.ts';
  import { ensureBundles } from '../../storage/assets/assets.ts';
  import { listBundles } from '../../storage/assets/catalogue.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { formatBytes } from '../ui/quantities.ts';
  import { showProblem } from '../ui/toasts.svelte.ts';
  import { Work } from '../ui/work.svelte.ts';

  const { children }: { children: Snippet } = $props();
  const work = new Work();
  let missingBytes = $state<number>();

  void work.run(async () => {
    missingBytes = (await listBundles()).find(({ id }) => id === MINILM_BUNDLE)?.downloadBytes;
  });

  async function download(signal: AbortSignal): Promise<void> {
    const warning = await ensureBundles(
      [MINILM_BUNDLE],
      ({ loadedBytes, totalBytes }) => (work.fraction = loadedBytes / totalBytes),
      signal,
    );
    if (warning) showProblem(warning);
    missingBytes = 0;
  }
</script>

{#if missingBytes === 0}
  {@render children()}
{:else if missingBytes !== undefined || !work.running}
  <div class="offer">
    <p>
      Find a passage whatever its words: “worried about money” finds “we couldn’t make the rent”. It works in English
      only, and needs one download. Your transcripts stay on this device.
    </p>
    {#if work.problem}<ProblemNote problem={work.problem} />{/if}
    {#if work.running}
      <ProgressBar label="Downloading" fraction={work.fraction} />
      <button class="button" onclick={() => work.cancel()}>Cancel</button>
    {:else}
      <button class="button primary" onclick={() => work.run(download)}>
        Download and search{missingBytes ? ` (${formatBytes(missingBytes)})` : ''}
      </button>
    {/if}
  </div>
{/if}

<style>
  .offer {
    display: grid;
    gap: 0.75rem;
    margin-top: 0.75rem;
  }

  p {
    margin: 0;
  }

  button {
    justify-self: start;
  }
</style>
