<!-- @component A command with its keys, and the way to give it another. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import { combinationsOf, isReserved, printed, typesCharacter } from './keys.ts';
  import { ownKeys } from './own-keys.ts';
  import { commandsWithKey, keyLabels, labelOf, setOwnKey, type CommandName } from './shortcuts.ts';

  const { name }: { name: CommandName } = $props();
  const does = $derived(labelOf(name));
  const own = $derived(ownKeys.value[name]);
  let isListening = $state(false);
  let note = $state('');

  function toggle({ currentTarget }: { currentTarget: HTMLElement }): void {
    // Safari does not focus a button that is clicked.
    currentTarget.focus();
    isListening = !isListening;
    note = isListening ? 'Press a key or a pedal. Esc cancels.' : '';
  }

  function take(combination: string): string {
    const others = commandsWithKey(combination).filter((other) => other !== name);
    setOwnKey(name, combination);
    const losers = others.filter((other) => !commandsWithKey(combination).includes(other));
    const lost = losers.map((loser) => `does “${labelOf(loser)}”`);
    if (typesCharacter(combination)) lost.push('types in the transcript');
    return lost.length > 0 ? `${printed(combination)} no longer ${lost.join(' or ')}.` : '';
  }

  function onkeydown(event: KeyboardEvent): void {
    const combination = combinationsOf(event).at(0);
    if (!isListening || !combination || event.repeat || combination.endsWith('Tab')) return;
    event.preventDefault();
    isListening = isReserved(combination);
    if (isListening) note = `${printed(combination)} is needed for editing. Press another key.`;
    else note = combination === 'Escape' ? '' : take(combination);
  }

  function stopListening(): void {
    if (isListening) [isListening, note] = [false, ''];
  }
</script>

<li>
  <span class="does">{does}</span>
  <span class="keys">
    {#each keyLabels(name) as keys, index (keys)}<kbd class:own={own && index === 0}>{keys}</kbd>{/each}
  </span>
  {#if own}
    <button
      class="button quiet"
      aria-label="Remove my key: {does}"
      onclick={() => (setOwnKey(name, undefined), (note = ''))}
    >
      <X size={14} />
    </button>
  {/if}
  <button
    class="button quiet"
    aria-label="Choose a key: {does}"
    aria-pressed={isListening}
    onclick={toggle}
    {onkeydown}
    onkeyup={(event) => note && event.preventDefault()}
    onblur={stopListening}
  >
    <Pencil size={14} />
  </button>
  <span class="hint" aria-live="polite">{note}</span>
</li>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 0.3rem;
  }

  .does {
    flex: 1 1 6rem;
  }

  .keys {
    display: flex;
    flex-wrap: wrap;
    gap: 0.3rem;
  }

  .button {
    min-width: 1.9rem;
    min-height: 1.9rem;
    padding: 0;
    color: var(--text-muted);
  }

  .own,
  .button.quiet[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  .hint {
    flex-basis: 100%;
    color: var(--accent);
  }
</style>
