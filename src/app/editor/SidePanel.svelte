<!--
@component The speakers or the tools: beside the text where there is room, and below it where there is not.
Once opened, its content stays mounted, so that work begun in it goes on.
-->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack, type Component } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { showError } from '../ui/toasts.svelte.ts';

  interface Props {
    title: string;
    open: boolean;
    load: () => Promise<{ default: Component<PanelProps> }>;
    panelProps: PanelProps;
    /** Told how much of the window's height it takes from the text. */
    oncover: (heightPx: number) => void;
    onclose: () => void;
  }

  const { title, open, load, panelProps, oncover, onclose }: Props = $props();
  const roomy = new MediaQuery('(width >= 66rem)');
  const titleId = $props.id();
  let Content = $state.raw<Component<PanelProps>>();

  let heightPx = $state(0);

  $effect(() => {
    if (!open || roomy.current) return;
    const px = heightPx;
    untrack(() => oncover(px));
    return () => oncover(0);
  });

  function show(dialog: HTMLDialogElement): (() => void) | undefined {
    if (!open) return undefined;
    load().then((loaded) => (Content = loaded.default), showError);
    dialog.show();
    return () => dialog.close();
  }

  function onkeydown({ key, target, currentTarget, defaultPrevented }: KeyboardEvent): void {
    const isOwn = (target as Element).closest('dialog, [popover]') === currentTarget;
    if (key === 'Escape' && isOwn && !defaultPrevented) onclose();
  }
</script>

<dialog class="side-panel" aria-labelledby={titleId} bind:offsetHeight={heightPx} {onkeydown} {@attach show}>
  <header>
    <h2 id={titleId}>{title}</h2>
    <button type="button" class="button quiet" aria-label="Close {title}" onclick={onclose}><X size={18} /></button>
  </header>
  {#if Content}<Content {...panelProps} />{/if}
</dialog>

<style>
  dialog {
    position: fixed;
    z-index: 3;
    inset: 0 0 var(--bottom-bar) auto;
    width: min(22rem, 100vw);
    max-width: none;
    height: auto;
    max-height: none;
    margin: 0;
    padding: 0.5rem 1.25rem 1.25rem;
    overflow: auto;
    overscroll-behavior: contain;
    border: 0;
    border-left: 1px solid var(--line);
    background: var(--surface);
    color: var(--text);

    @media (width < 66rem) {
      inset: auto 0 var(--toast-offset);
      width: auto;
      height: 40dvh;
      padding: 0 max(1.25rem, (100vw - var(--measure)) / 2) 1.25rem;
      border-block: 1px solid var(--line);
      border-left: 0;
      box-shadow: var(--shadow);
    }
  }

  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin: 0 -0.5rem 0.5rem 0;

    @media (width < 66rem) {
      padding-top: 0.25rem;
    }
  }

  h2 {
    margin: 0;
    font: 600 1.25rem/1.3 var(--font-text);
  }
</style>
