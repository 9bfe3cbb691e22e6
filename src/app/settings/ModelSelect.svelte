<script lang="ts">
  import { formatBytes } from '../ui/quantities.ts';
  import { MODEL_WORDS, withPlainName } from './labels.ts';
  import { offeredModels, refreshModels } from './offered-models.svelte.ts';

  let { value = $bindable() }: { value: string } = $props();
  const id = $props.id();
  const models = $derived(offeredModels());
  void refreshModels();

  const chosen = $derived(models.find((model) => model.id === value));
  const missingBytes = $derived(chosen?.downloadBytes ?? 0);
</script>

<div class="field">
  <label for={id}>Model</label>
  <select {id} bind:value aria-describedby="{id}-advice">
    {#each chosen ? models : [withPlainName({ id: value, name: value }), ...models] as model (model.id)}
      <option value={model.id}>{model.name}</option>
    {/each}
  </select>
  <span id="{id}-advice" class="hint">
    {MODEL_WORDS[value]?.advice}
    {#if missingBytes > 0}Downloads {formatBytes(missingBytes)}, once.{/if}
  </span>
</div>
