<!-- @component One model or runtime: its size, how much of it is stored, and what can be done about that. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { importedModelDamaged, storedPartsDamaged } from '../../problems/models.ts';
  import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';
  import { ensureBundles, type BundleStatus } from '../../storage/assets/assets.ts';
  import { deleteBundle, verifyBundle } from '../../storage/assets/manage.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { formatBytes } from '../ui/quantities.ts';
  import { showToast } from '../ui/toasts.svelte.ts';

  interface Props {
    bundle: BundleStatus;
    /** Called when what is stored may have changed. */
    onchange: () => Promise<void>;
    children?: Snippet;
  }

  const { bundle, onchange, children }: Props = $props();
  const isStored = $derived(bundle.storedBytes === bundle.bytes);
  /** Until any of it is here, what matters is the download, which is compressed. */
  const size = $derived(bundle.storedBytes > 0 || bundle.imported ? bundle.bytes : bundle.downloadBytes);
  let task = $state<{ label: string; fraction?: number; cancel?: () => void }>();
  let problem = $state<Problem>();
  let isConfirming = $state(false);

  async function run(label: string, work: () => Promise<Problem | void>, cancel?: () => void): Promise<void> {
    if (task) return;
    task = { label, cancel };
    problem = undefined;
    try {
      problem = (await work()) ?? undefined;
    } catch (error) {
      if (!isAbort(error)) problem = toProblem(error);
    }
    await onchange();
    task = undefined;
  }

  function download(): Promise<void> {
    const controller = new AbortController();
    const work = () =>
      ensureBundles(
        [bundle.id],
        ({ loadedBytes, totalBytes }) => task && (task.fraction = loadedBytes / totalBytes),
        controller.signal,
      );
    return run('Downloading', work, () => controller.abort());
  }

  async function verify(): Promise<Problem | void> {
    if (await verifyBundle(bundle.id)) return showToast(`${bundle.name} is intact.`);
    return (bundle.imported ? importedModelDamaged : storedPartsDamaged)(bundle.name);
  }

  function remove(): Promise<void> {
    isConfirming = false;
    return run('Deleting', () => deleteBundle(bundle.id));
  }

  /** One button throughout, so that the keyboard's focus stays on it. */
  const main = $derived.by(() => {
    if (task?.cancel) return { label: 'Cancel', onclick: task.cancel };
    if (isStored || bundle.imported) return { label: 'Verify', onclick: () => run('Verifying', verify) };
    return { label: bundle.storedBytes > 0 ? 'Resume' : 'Download', onclick: download };
  });
  const status = $derived.by(() => {
    if (task) return `${task.label}…`;
    if (isStored) return 'On this device';
    return bundle.storedBytes > 0 ? `${formatBytes(bundle.storedBytes)} on this device` : 'Not downloaded';
  });
</script>

<li aria-label={bundle.name}>
  <div class="about">
    <h3>{bundle.name}</h3>
    <span class="hint">{formatBytes(size)} · <span role="status" class:stored={isStored}>{status}</span></span>
    {@render children?.()}
  </div>
  <div class="actions">
    <button class="button" aria-label="{main.label} {bundle.name}" onclick={main.onclick}>{main.label}</button>
    {#if bundle.storedBytes > 0 || bundle.imported}
      <button
        class="button danger"
        aria-label="Delete {bundle.name}"
        disabled={task !== undefined}
        onclick={() => (bundle.imported ? (isConfirming = true) : remove())}
      >
        Delete
      </button>
    {/if}
  </div>
  {#if task}<div class="wide"><ProgressBar label="{task.label} {bundle.name}" fraction={task.fraction} /></div>{/if}
  {#if problem}<div class="wide"><ProblemNote {problem} /></div>{/if}
  {#if isConfirming}
    <Dialog title="Delete {bundle.name}?" onclose={() => (isConfirming = false)}>
      <p>You imported this model, so Sotto cannot download it again. Your transcripts stay.</p>
      {#snippet actions()}
        <button class="button" onclick={() => (isConfirming = false)}>Keep it</button>
        <button class="button danger" onclick={remove}>Delete</button>
      {/snippet}
    </Dialog>
  {/if}
</li>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.5rem 1rem;
    padding: 0.9rem 0;
    border-top: 1px solid var(--line);
  }

  .about {
    flex: 1 1 16rem;
    min-width: 0;
  }

  h3 {
    display: inline;
    margin: 0 0.5rem 0 0;
    font-size: 1rem;
    overflow-wrap: anywhere;
  }

  .stored {
    color: var(--accent);
  }

  .actions {
    display: flex;
    gap: 0.5rem;
  }

  .wide {
    flex-basis: 100%;
  }
</style>
