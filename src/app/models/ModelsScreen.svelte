<script lang="ts">
  import { toProblem, type Problem } from '../../problems/problem.ts';
  import { listBundles, storedAssetBytes, type BundleStatus } from '../../storage/assets/catalogue.ts';
  import DeviceTest from '../device/DeviceTest.svelte';
  import { describePairs } from '../model-import/describe-pairs.ts';
  import ModelImport from '../model-import/ModelImport.svelte';
  import { offline } from '../offline/offline.svelte.ts';
  import { MODEL_WORDS, withPlainName } from '../settings/labels.ts';
  import { refreshModels } from '../settings/offered-models.svelte.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { formatBytes } from '../ui/quantities.ts';
  import BundleRow from './BundleRow.svelte';
  import ModelSpeed from './ModelSpeed.svelte';

  let bundles = $state.raw<BundleStatus[]>([]);
  let storage = $state.raw<{ assetBytes: number } & StorageEstimate>();
  let problem = $state<Problem>();
  const isSavingOffline = $derived(offline.download !== undefined);

  async function refresh(): Promise<void> {
    try {
      const estimate = await navigator.storage?.estimate().catch(() => undefined);
      bundles = (await listBundles()).map(withPlainName);
      storage = { assetBytes: await storedAssetBytes(), ...estimate };
      problem = undefined;
      await refreshModels();
    } catch (error) {
      problem = toProblem(error);
    }
  }

  $effect(() => {
    void isSavingOffline;
    void refresh();
  });
</script>

<svelte:window onfocus={refresh} />

<div class="page">
  <h1>Models</h1>
  <p>A model is what turns speech into text. Sotto downloads one when you first use it, and keeps it on this device.</p>
  {#if problem}
    <ProblemNote {problem}><button class="button" onclick={refresh}>Try again</button></ProblemNote>
  {/if}

  {#if storage}
    <h2 class="visually-hidden">Speech models</h2>
    <ul>
      {#each bundles.filter(({ kind }) => kind === 'model') as bundle (bundle.id)}
        <BundleRow {bundle} onchange={refresh}>
          {@const words = MODEL_WORDS[bundle.id]}
          <p class="description">
            {#if words}{words.advice}{:else if bundle.imported}Imported by you.{/if}
          </p>
          <ModelSpeed model={bundle} />
        </BundleRow>
      {/each}
    </ul>

    <DeviceTest ontested={refresh} />
    <ModelImport onimported={refresh} />
    {#if bundles.some(({ pairs }) => pairs)}
      <ul aria-label="Translation models">
        {#each bundles.filter(({ pairs }) => pairs) as bundle (bundle.id)}
          <BundleRow {bundle} onchange={refresh}><p class="description">{describePairs(bundle.pairs!)}</p></BundleRow>
        {/each}
      </ul>
    {/if}

    <h2>Storage</h2>
    <p>
      Models and supporting files take {formatBytes(storage.assetBytes)}.
      {#if storage.usage !== undefined && storage.quota}
        With your library, Sotto uses {formatBytes(Math.max(storage.usage, storage.assetBytes))} of the
        {formatBytes(storage.quota)} that the browser allows it.
      {/if}
    </p>
    <details>
      <summary>Supporting files</summary>
      <ul>
        {#each bundles.filter(({ kind }) => kind === 'support') as bundle (bundle.id)}
          <BundleRow {bundle} onchange={refresh} />
        {/each}
      </ul>
    </details>
  {/if}
</div>

<style>
  h2 {
    margin: 2.25rem 0 0.5rem;
    font: 600 1.25rem/1.3 var(--font-text);
  }

  ul {
    margin: 1rem 0;
    padding: 0;
    border-bottom: 1px solid var(--line);
    list-style: none;
  }

  .description {
    margin: 0.15rem 0;
    font-size: 0.9375rem;
  }

  summary {
    cursor: pointer;
  }
</style>
