<script lang="ts">
  import { choose, playerChoices } from '../player/player-choices.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ShortcutRow from '../shortcuts/ShortcutRow.svelte';
  import { SHORTCUT_GROUPS, type CommandName } from '../shortcuts/shortcuts.ts';

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Shortcuts" {onclose}>
  <label class="choice">
    <!-- svelte-ignore a11y_autofocus (a dialog would otherwise focus its scrolling body) -->
    <input
      autofocus
      type="checkbox"
      bind:checked={() => playerChoices.value.playOnClick, (playOnClick) => choose({ playOnClick })}
    />
    Play when I click a word or go to a low-confidence one
  </label>
  <p class="hint">To use a key of your own, or a foot pedal that types keys, choose a command’s pencil and press it.</p>
  {#each Object.entries(SHORTCUT_GROUPS) as [group, shortcuts] (group)}
    <h3>{group}</h3>
    <ul>
      {#each Object.keys(shortcuts) as name (name)}<ShortcutRow name={name as CommandName} />{/each}
    </ul>
  {/each}
  <p class="hint">They all work while you type. Enter splits a paragraph, and Backspace at its start joins it again.</p>
</Dialog>

<style>
  label {
    padding-block: 0.2rem;
  }

  h3 {
    margin: 1rem 0 0.25rem;
    color: var(--text-muted);
    font-size: 0.875rem;
    font-weight: 600;
  }

  ul {
    margin: 0;
    padding: 0;
    font-size: 0.9375rem;
  }

  p {
    margin: 1rem 0 0;
  }
</style>
