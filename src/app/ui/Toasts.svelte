<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { currentToasts, dismissToast, type Toast } from './toasts.svelte.ts';

  const PLAIN_MS = 4000;
  const WITH_ACTION_MS = 15_000;

  /** A toast waits while it is pointed at or has the focus. */
  function expire(toast: Toast, element: HTMLElement): (() => void) | undefined {
    if (toast.kind) return;
    const timer = setInterval(
      () => element.matches(':hover, :focus-within') || dismissToast(toast),
      toast.action ? WITH_ACTION_MS : PLAIN_MS,
    );
    return () => clearInterval(timer);
  }

  /** Enters the top layer anew for each toast, so as to lie over any dialog opened since the last. */
  function raise(region: HTMLElement): void {
    if (currentToasts().length > 0 && document.querySelector('dialog[open]')) region.togglePopover(false);
    region.togglePopover(true);
  }
</script>

<section popover="manual" aria-label="Messages" aria-live="polite" {@attach raise}>
  {#each currentToasts() as toast (toast)}
    <div
      class:problem={toast.kind === 'problem'}
      role={toast.kind === 'problem' ? 'alert' : undefined}
      {@attach (el) => expire(toast, el)}
    >
      <p>{toast.text}</p>
      {#if toast.action}
        <button
          class="button"
          onclick={() => {
            toast.action?.run();
            dismissToast(toast);
          }}
        >
          {toast.action.label}
        </button>
      {/if}
      <button class="button quiet" aria-label="Dismiss" onclick={() => dismissToast(toast)}><X size={16} /></button>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto 0 var(--toast-offset, 1rem);
    display: grid;
    justify-items: center;
    gap: 0.5rem;
    width: auto;
    /* WebKit stretches a popover of `fit-content` height over the window. */
    height: auto;
    padding: 0 0.75rem;
    border: 0;
    overflow: visible;
    background: none;
    color: var(--text);
    pointer-events: none;
  }

  div {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    max-width: 36rem;
    padding: 0.4rem 0.4rem 0.4rem 1rem;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.5);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 0.9375rem;
    pointer-events: auto;

    &.problem {
      border-color: var(--danger);
      background: var(--danger-wash);
    }
  }

  p {
    margin: 0.25rem 0.25rem 0.25rem 0;
    overflow-wrap: anywhere;
  }

  button {
    flex: none;
  }
</style>
