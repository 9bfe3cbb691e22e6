<!-- @component On a connection that may be metered, what starting will download. -->
<script lang="ts">
  import { mayBeMetered } from '../../site/device.ts';
  import { formatBytes } from '../ui/quantities.ts';
  import { nextDownloadBytes } from './offline.svelte.ts';

  /** Less is not worth a warning. */
  const LEAST_BYTES = 5e6;

  const { model, busy }: { model: string; busy: boolean } = $props();
  let bytes = $state(0);

  $effect(() => {
    // A job changes what is stored.
    void busy;
    if (!mayBeMetered()) return;
    let isCurrent = true;
    nextDownloadBytes(model).then(
      (found) => isCurrent && (bytes = found),
      () => isCurrent && (bytes = 0),
    );
    return () => (isCurrent = false);
  });
</script>

{#if bytes >= LEAST_BYTES}
  <p class="hint">
    The first use downloads <strong>{formatBytes(bytes)}</strong>. On mobile data, you may want to wait for Wi-Fi.
  </p>
{/if}

<style>
  p {
    margin: 0;
    text-wrap: balance;
  }
</style>
