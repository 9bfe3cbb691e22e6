<!-- @component A recording's text, between a toolbar and the player. Mount a new one for each recording. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Player from '../player/Player.svelte';
  import type { OpenRecording } from '../recording/open-recording.ts';
  import SpeakerNotes from '../speakers/SpeakerNotes.svelte';
  import { EditorController } from './editor-controller.svelte.ts';
  import FindBar from './FindBar.svelte';
  import Overlays from './Overlays.svelte';
  import PassageBar from './PassageBar.svelte';
  import { commandFor } from '../shortcuts/shortcuts.ts';
  import SidePanel from './SidePanel.svelte';
  import Text from './Text.svelte';
  import Toolbar from './Toolbar.svelte';

  interface Props {
    recording: OpenRecording;
    /** A moment to show, such as a search result's. */
    atSeconds?: number;
    /** Untimed text of the window being transcribed. */
    draft?: string;
  }

  const { recording, atSeconds, draft }: Props = $props();
  const PANELS = {
    Speakers: () => import('../speakers/SpeakerPanel.svelte'),
    Tools: () => import('../tools/ToolsPanel.svelte'),
  };

  const editor = untrack(() => new EditorController(recording));
  const { playback, scrolling, text } = editor;
  /** A toast must not cover what can be done with the selection. */
  const passageBarPx = $derived(text.state.selection.empty ? 0 : 56);

  function onkeydown(event: KeyboardEvent): void {
    const command = commandFor(event);
    const target = event.target as Element;
    if (!command || target.closest('dialog:modal, [popover]')) return;
    const inField = target.matches('textarea, input:not([type=range], [type=checkbox])');
    if (inField && (command === 'undo' || command === 'redo')) return;
    event.preventDefault();
    editor.commands[command]();
  }

  $effect(() => {
    const seconds = atSeconds;
    if (seconds !== undefined) untrack(() => editor.goTo(seconds));
  });

  $effect(() => {
    const { style } = document.documentElement;
    style.setProperty('--toast-offset', `${scrolling.bottomBarPx + passageBarPx}px`);
    return () => style.removeProperty('--toast-offset');
  });

  $effect(() => {
    if (!editor.panel) return;
    document.body.classList.add('beside-panel');
    return () => document.body.classList.remove('beside-panel');
  });

  $effect(() => () => text.view.destroy());
</script>

<svelte:window onkeydowncapture={onkeydown} />

<div class="editor" style:padding-bottom="{scrolling.bottomBarPx}px">
  <div class="top" bind:offsetHeight={scrolling.topBarPx}>
    <div class="column">
      <Toolbar {editor} />
      {#if editor.findRequests > 0}<FindBar {editor} />{/if}
    </div>
  </div>
  {#each Object.entries(PANELS) as [title, load] (title)}
    <SidePanel
      {title}
      {load}
      open={editor.panel === title}
      panelProps={editor.panelProps}
      onclose={() => (editor.panel = undefined)}
    />
  {/each}
  <SpeakerNotes {recording} edit={editor.editing.edit} />
  <Text {editor} {draft} />
  <div class="bottom" bind:offsetHeight={scrolling.bottomBarPx}>
    <PassageBar {editor} />
    <Player {recording} {playback} gaps={text.gaps} onseek={(seconds) => editor.goTo(seconds)} />
  </div>
  <Overlays {editor} />
</div>

<style>
  .top {
    position: sticky;
    z-index: 2;
    top: 0;
    padding-inline: 1rem;
    background: var(--paper);
  }

  .column {
    max-width: var(--measure);
    margin-inline: auto;
    border-bottom: 1px solid var(--line);
  }

  .bottom {
    position: fixed;
    z-index: 4;
    inset: auto 0 0;
  }

  @media (width >= 66rem) {
    :global(.beside-panel) {
      padding-right: 22rem;
    }
  }

  @media print {
    .top,
    .bottom {
      display: none;
    }
  }
</style>
