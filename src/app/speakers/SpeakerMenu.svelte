<!-- @component Gives a passage to someone else, or renames its speaker. It is open while it is mounted. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { untrack } from 'svelte';
  import { givePassage } from '../../speakers/edits.ts';
  import type { ChannelRange } from '../../transcript/model.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { moveFocus } from '../ui/menu.ts';
  import { speakerColour } from './colour.ts';
  import { notePassageGiven } from './examples.ts';
  import NameField from './NameField.svelte';

  interface Props extends Pick<PanelProps, 'recording' | 'edit'> {
    /** The words whose middles lie in this range, and the id of who says the first. */
    passage: ChannelRange & { speaker?: string };
    place: (menu: HTMLElement) => void;
    onclose: () => void;
  }

  const { recording, edit, passage, place, onclose }: Props = $props();
  const headingId = $props.id();
  const { speakers } = $derived(recording.transcript);
  const current = $derived(speakers.find(({ id }) => id === passage.speaker));

  function open(popover: HTMLElement): void {
    popover.showPopover();
    untrack(() => place(popover));
    (popover.querySelector<HTMLElement>('[aria-checked=true]') ?? popover.querySelector('button'))?.focus();
  }

  function giveTo(id?: string): void {
    edit((transcript) => givePassage(transcript, passage, id));
    if (id === undefined || id !== passage.speaker) notePassageGiven(recording);
    onclose();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    event.stopPropagation();
    const movesCaret = event.target instanceof HTMLInputElement && !event.key.startsWith('Arrow');
    if (!movesCaret && moveFocus(event.currentTarget, event.key)) event.preventDefault();
  }

  function onfocusout({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: HTMLElement }): void {
    if (relatedTarget instanceof Node && !currentTarget.contains(relatedTarget)) onclose();
  }
</script>

<div
  popover
  role="dialog"
  tabindex="-1"
  aria-label="Speaker"
  ontoggle={(event) => event.newState === 'closed' && onclose()}
  {onkeydown}
  {onfocusout}
  {@attach open}
>
  {#if current}
    <p class="hint">Rename</p>
    <div class="name"><NameField speaker={current} {edit} ondone={onclose} /></div>
  {/if}
  <p id={headingId} class="hint">Give this passage to</p>
  <div role="menu" aria-labelledby={headingId}>
    {#each speakers as speaker (speaker.id)}
      <button type="button" role="menuitemradio" aria-checked={speaker === current} onclick={() => giveTo(speaker.id)}>
        <span class="dot" style:background={speakerColour(speaker)}></span>
        <bdi>{speaker.name}</bdi>
        {#if speaker === current}<Check size={16} />{/if}
      </button>
    {/each}
    <button type="button" role="menuitem" onclick={() => giveTo()}><UserPlus size={16} />Someone new</button>
  </div>
</div>

<style>
  [popover] {
    inset: auto;
    width: min(16rem, 100vw - 12px);
    margin: 0;
    padding: 0.3rem;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.25);
    background: var(--surface);
    color: var(--text);
    font: 0.9375rem/1.4 var(--font-ui);
    box-shadow: var(--shadow);
  }

  .name {
    padding: 0 0.3rem 0.3rem;
  }

  p {
    margin: 0.4rem 0.6rem 0.2rem;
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
    outline-offset: -2px;
    cursor: pointer;

    &:is(:hover, :focus-visible) {
      background: var(--sunken);
    }
  }

  bdi {
    flex: 1;
    text-align: left;
    overflow-wrap: anywhere;
  }

  .dot {
    flex: none;
    width: 10px;
    height: 10px;
    margin-inline: 3px;
    border-radius: 50%;
  }
</style>
