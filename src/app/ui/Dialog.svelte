<!-- @component A modal dialog, open for as long as it is mounted: `{#if open}<Dialog onclose={() => (open = false)}>`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    onclose: () => void;
    wide?: boolean;
    children: Snippet;
    /** Buttons, the main one last. They stay in view while the body scrolls. */
    actions?: Snippet;
  }

  const { title, onclose, wide = false, children, actions }: Props = $props();
  const titleId = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }
</script>

<dialog class:wide aria-labelledby={titleId} {onclose} {@attach showModal}>
  <h2 id={titleId}>{title}</h2>
  <div class="body">{@render children()}</div>
  {#if actions}<div class="actions">{@render actions()}</div>{/if}
  <button type="button" class="button quiet close" aria-label="Close" onclick={onclose}><X size={18} /></button>
</dialog>

<style>
  dialog {
    width: min(30rem, 100vw - 1.5rem);
    max-width: none;
    max-height: min(52rem, 100dvh - 1.5rem);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.75);
    background: var(--surface);
    color: var(--text);
    font: 1rem/1.5 var(--font-ui);
    box-shadow: var(--shadow);

    &[open] {
      display: flex;
      flex-direction: column;
    }

    &.wide {
      width: min(48rem, 100vw - 1.5rem);
    }

    &::backdrop {
      background: #14151766;
    }
  }

  h2 {
    margin: 0;
    padding: 1.1rem 3.5rem 0.5rem 1.25rem;
    font: 600 1.25rem/1.3 var(--font-text);
    overflow-wrap: anywhere;
  }

  .close {
    position: absolute;
    inset: 0.75rem 0.75rem auto auto;
  }

  .body {
    padding: 0.5rem 1.25rem 1.25rem;
    overflow: auto;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 0.5rem;
    padding: 0.75rem 1.25rem;
    border-top: 1px solid var(--line);
  }
</style>
