<!-- @component What stands where the captions will be. -->
<script lang="ts">
  import { formatBytes } from '../ui/quantities.ts';
  import type { LiveSession } from './session.svelte.ts';

  const { session }: { session: LiveSession } = $props();
  const { download, model, failure } = $derived(session.captions);
</script>

<p>
  {#if session.isOver}
    No captions were made.
  {:else if session.phase === 'asking'}
    Your browser may ask before it lets Sotto listen.
  {:else if session.phase !== 'listening' || failure}
    Speech appears here as it is spoken. Nothing leaves this device.
  {:else if download}
    Recording. Captions begin once the model is here: {formatBytes(download.loadedBytes)} of
    {formatBytes(download.totalBytes)}, downloaded once.
  {:else if !model}
    Recording. Captions begin in a moment.
  {:else}
    Waiting for speech…
  {/if}
</p>

<style>
  p {
    margin: 0;
  }
</style>
