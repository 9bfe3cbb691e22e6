<!-- @component Under the player: its keys, and how it behaves while the user corrects. -->
<script lang="ts">
  import { keyLabels } from '../shortcuts/shortcuts.ts';
  import Menu from '../ui/Menu.svelte';
  import { choose, playerChoices, REWINDS } from './player-choices.ts';

  const { onshowkeys }: { onshowkeys: () => void } = $props();
  const KEYS = [
    ['play', 'play or pause'],
    ['back', 'back'],
    ['forward', 'forward'],
  ] as const;
  const { rewindSeconds } = $derived(playerChoices.value);
  const describe = (seconds: number): string => (seconds > 0 ? `${seconds} s` : 'none');
  const rewind = $derived(`Rewind after a pause: ${describe(rewindSeconds)}`);
  const rewinds = $derived(
    REWINDS.map((each) => ({
      label: describe(each),
      checked: each === rewindSeconds,
      onselect: () => choose({ rewindSeconds: each }),
    })),
  );
</script>

<div class="options">
  <span class="keys">
    {#each KEYS as [name, does] (name)}
      {@const [keys] = keyLabels(name)}
      {#if keys}<span><kbd>{keys}</kbd> {does}</span>{/if}
    {/each}
    <button type="button" class="link" onclick={onshowkeys}>Change keys</button>
  </span>
  <Menu label={rewind} class="link" items={rewinds}>{rewind}</Menu>
  <label>
    <input
      type="checkbox"
      bind:checked={() => playerChoices.value.pauseWhileTyping, (pauseWhileTyping) => choose({ pauseWhileTyping })}
    />
    Pause while I type
  </label>
</div>

<style>
  .options,
  .keys,
  label {
    display: flex;
    align-items: center;
  }

  .options {
    flex-wrap: wrap;
    grid-column: 1 / -1;
    justify-content: space-between;
    gap: 0 1rem;
    margin-block: -0.2rem -0.3rem;
    color: var(--text-muted);
    font-size: 0.8125rem;

    :global(.link) {
      min-height: 1.5rem;
      color: inherit;
    }
  }

  .keys {
    gap: 1rem;
    margin-inline-end: auto;
  }

  kbd {
    padding-block: 0;
    font-size: 0.75rem;
  }

  label {
    gap: 0.35rem;
    min-height: 1.5rem;
  }

  input {
    margin: 0;
  }

  @media (width < 48rem) {
    .keys {
      display: none;
    }
  }

  @media (height < 20rem) {
    .options {
      display: none;
    }
  }
</style>
