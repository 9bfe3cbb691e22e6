<!-- @component One line that says whether Sotto works offline, and offers an update when nothing would be interrupted. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { formatBytes } from '../ui/quantities.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import { makeAvailableOffline, offline, offlineReadiness, type OfflineReadiness } from './offline.svelte.ts';
  import { applyUpdate } from './service-worker.ts';
  import { update } from './update.svelte.ts';

  interface Props {
    model: string;
    /** A reload would interrupt or lose something. */
    busy: boolean;
  }

  const { model, busy }: Props = $props();
  const isDownloading = $derived(offline.download !== undefined);
  let readiness = $state<OfflineReadiness>();

  $effect(() => {
    // Both a download and a job change what is stored.
    void [isDownloading, busy];
    let isCurrent = true;
    offlineReadiness(model).then(
      (found) => isCurrent && (readiness = found),
      () => isCurrent && (readiness = undefined),
    );
    return () => (isCurrent = false);
  });
</script>

<div class="hint">
  <span role="status" class:silent={!isDownloading && !readiness?.isReady}>
    {#if isDownloading}
      Saving Sotto for offline use…
    {:else if readiness?.isReady}
      <CircleCheck size={16} /> Works offline
    {/if}
  </span>
  {#if offline.download?.totalBytes}
    {Math.floor((100 * offline.download.loadedBytes) / offline.download.totalBytes)}%
  {:else if !isDownloading && readiness?.isReady === false}
    <button class="link" onclick={() => makeAvailableOffline(model).catch(showError)}>
      Make available offline{readiness.missingBytes > 0 ? ` (${formatBytes(readiness.missingBytes)})` : ''}
    </button>
  {/if}
  {#if update.isReady && !busy && !isDownloading}
    <span>A new version is ready.</span>
    <button class="link" onclick={() => applyUpdate().catch(showError)}>Update now</button>
  {/if}
</div>

<style>
  div,
  span {
    display: inline-flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.4rem;
  }

  span :global(svg) {
    color: var(--accent);
  }

  /* It stays in the page, so that screen readers hear it fill, but must not leave a gap. */
  .silent {
    position: absolute;
  }

  button {
    min-height: 1.5rem;
  }
</style>
