<script lang="ts">
  import { choose, playerChoices } from '../player/player-choices.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { keyLabels, SHORTCUT_GROUPS, type CommandName } from '../shortcuts/shortcuts.ts';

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
  <label class="choice">
    <input
      type="checkbox"
      bind:checked={() => playerChoices.value.pauseWhileTyping, (pauseWhileTyping) => choose({ pauseWhileTyping })}
    />
    Pause while I type
  </label>
  {#each Object.entries(SHORTCUT_GROUPS) as [group, shortcuts] (group)}
    <h3>{group}</h3>
    <dl>
      {#each Object.entries(shortcuts) as [name, { does }] (name)}
        <div>
          <dt>{does}</dt>
          <dd>
            {#each keyLabels(name as CommandName) as keys (keys)}<kbd>{keys}</kbd>{/each}
          </dd>
        </div>
      {/each}
    </dl>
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

  dl {
    margin: 0;
    font-size: 0.9375rem;

    div {
      display: flex;
      justify-content: space-between;
      gap: 1rem;
      padding-block: 0.2rem;
    }
  }

  dd {
    display: flex;
    align-items: start;
    gap: 0.3rem;
    margin: 0;
  }

  kbd {
    padding: 0.05rem 0.4rem;
    border: 1px solid var(--line);
    border-radius: 0.3rem;
    background: var(--sunken);
    font: 0.8125rem/1.5 var(--font-ui);
    white-space: nowrap;
  }

  p {
    margin: 1rem 0 0;
  }
</style>
