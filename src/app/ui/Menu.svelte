<!-- @component A button that opens a menu. It lies in the top layer, so it works in dialogs and in scrolled lists. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { flushSync, type Snippet } from 'svelte';
  import { moveFocus, placeMenu, type MenuItem } from './menu.ts';

  interface Props {
    /** The button's accessible name. It should contain any text that the button shows. */
    label: string;
    items: MenuItem[];
    class?: string;
    /** The button's content; three dots without it. */
    children?: Snippet;
  }

  const { label, items, class: buttonClass = 'button quiet', children }: Props = $props();
  const menuId = $props.id();
  let open = $state(false);
  let button: HTMLButtonElement;
  let menu: HTMLElement;

  function ontoggle(event: ToggleEvent): void {
    flushSync(() => (open = event.newState === 'open'));
    if (!open) return;
    placeMenu(menu, button);
    moveFocus(menu, 'Home');
  }

  function close(): void {
    menu.hidePopover();
    button.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === 'Tab') close();
    else if (moveFocus(menu, event.key)) event.preventDefault();
  }
</script>

<button
  bind:this={button}
  type="button"
  class={buttonClass}
  aria-label={label}
  aria-haspopup="menu"
  aria-expanded={open}
  popovertarget={menuId}
>
  {#if children}{@render children()}{:else}<Ellipsis size={18} />{/if}
</button>
<div
  bind:this={menu}
  id={menuId}
  class:open
  popover
  role="menu"
  tabindex="-1"
  aria-label={label}
  {ontoggle}
  {onkeydown}
>
  {#each open ? items : [] as item, index (index)}
    {#if item.startsGroup && index > 0}<hr />{/if}
    <button
      type="button"
      role={item.checked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={item.checked}
      class:danger={item.danger}
      disabled={item.disabled}
      onclick={() => {
        close();
        item.onselect();
      }}
    >
      {#if item.icon}<item.icon size={16} />{/if}
      <span>{item.label}</span>
      {#if item.checked}<Check size={16} />{/if}
    </button>
  {/each}
</div>

<style>
  [popover] {
    inset: auto;
    width: max-content;
    min-width: 11rem;
    max-width: calc(100vw - 12px);
    max-height: calc(100dvh - 12px);
    margin: 0;
    padding: 0.3rem;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.25);
    background: var(--surface);
    color: var(--text);
    font: 0.9375rem/1.4 var(--font-ui);
    box-shadow: var(--shadow);

    &:not(.open) {
      opacity: 0;
    }

    button {
      display: flex;
      align-items: center;
      gap: 0.6rem;
      width: 100%;
      min-height: 2.25rem;
      padding: 0.3rem 0.6rem;
      border: 0;
      border-radius: calc(var(--radius) * 0.75);
      background: none;
      text-align: start;
      outline-offset: -2px;
      cursor: pointer;

      &:enabled:is(:hover, :focus-visible) {
        background: var(--sunken);
      }

      &:disabled {
        opacity: 0.5;
        cursor: default;
      }

      &.danger {
        color: var(--danger);
      }
    }
  }

  span {
    flex: 1;
    overflow-wrap: anywhere;
  }

  hr {
    margin: 0.3rem 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
