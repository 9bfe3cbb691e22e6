<script lang="ts">
  import { addFiles } from '../library/add-files.ts';
  import { currentRoute } from '../ui/route.svelte.ts';

  /** Entering a child comes before leaving its parent, so this is 0 only outside the window. */
  let depth = $state(0);

  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function ondrop(event: DragEvent): void {
    depth = 0;
    if (!carriesFiles(event)) return;
    event.preventDefault();
    // Leaving the live screen would end its captions.
    void addFiles([...(event.dataTransfer?.files ?? [])], { stay: currentRoute().screen === 'live' });
  }

  /** A dialog may take files for a purpose of its own. */
  function unlessInDialog(handle: (event: DragEvent) => void): (event: DragEvent) => void {
    return (event) => {
      if (!document.querySelector('dialog[open]')) handle(event);
      else if (carriesFiles(event) && !(event.target instanceof HTMLInputElement)) event.preventDefault();
    };
  }
</script>

<svelte:window
  ondragenter={unlessInDialog((event) => carriesFiles(event) && depth++)}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={unlessInDialog((event) => carriesFiles(event) && event.preventDefault())}
  ondrop={unlessInDialog(ondrop)}
/>

{#if depth > 0}<div aria-hidden="true">Drop to add to your library</div>{/if}

<style>
  div {
    position: fixed;
    inset: 0.75rem;
    z-index: 100;
    display: grid;
    place-content: center;
    border: 2px dashed var(--accent);
    border-radius: calc(var(--radius) * 2);
    background: color-mix(in srgb, var(--accent-wash) 92%, transparent);
    color: var(--accent);
    font: 600 1.5rem var(--font-text);
    pointer-events: none;
  }
</style>
