<!-- @component A recording's text, between a toolbar and the player. Mount a new one for each recording. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Player from '../player/Player.svelte';
  import type { OpenRecording } from '../recording/open-recording.ts';
  import SpeakerNotes from '../speakers/SpeakerNotes.svelte';
  import { TOP_BAR_PX } from '../ui/top-bar.ts';
  import { EditorController } from './editor-controller.svelte.ts';
  import EditorKeys from './EditorKeys.svelte';
  import FindBar from './FindBar.svelte';
  import KeptPlace from './KeptPlace.svelte';
  import Overlays from './Overlays.svelte';
  import PassageBar from './PassageBar.svelte';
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
    Highlights: () => import('../highlights/HighlightsPanel.svelte'),
  };

  let dockPx = $state(0);
  const editor = untrack(() => new EditorController(recording));
  const { playback, scrolling, text } = editor;
  /** A toast must not cover what can be done with the selection. */
  const passageBarPx = $derived(
    (text.state.selection.empty && editor.passage.highlightsAtCaret.length === 0) || editor.subtitles ? 0 : 56,
  );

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

  $effect(() => {
    void recording.transcript;
    untrack(() => text.refresh());
  });

  $effect(() => () => text.view.destroy());
</script>

<EditorKeys {editor} />

<div
  class="editor"
  style:--bottom-bar="{scrolling.bottomBarPx}px"
  style:padding-bottom="{scrolling.bottomBarPx + scrolling.panelPx}px"
>
  <div
    class="top"
    style:top="{TOP_BAR_PX}px"
    bind:offsetHeight={null, (px) => (scrolling.topBarPx = TOP_BAR_PX + (px ?? 0))}
  >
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
      oncover={(px) => scrolling.makeRoomFor(px)}
      onclose={() => (editor.panel = undefined)}
    />
  {/each}
  {#if editor.subtitles}
    <editor.subtitles.view.CueList
      editor={editor.subtitles.cueEditor}
      topBarPx={scrolling.topBarPx}
      bottomBarPx={scrolling.bottomBarPx}
    />
  {:else}
    <SpeakerNotes {recording} edit={editor.editing.edit} />
    <Text {editor} {draft} />
  {/if}
  <div
    class="bottom"
    style:--above-player="{editor.subtitles ? dockPx : 0}px"
    bind:offsetHeight={scrolling.bottomBarPx}
  >
    {#if editor.subtitles}
      <div bind:offsetHeight={dockPx}><editor.subtitles.view.CueDock editor={editor.subtitles.cueEditor} /></div>
    {:else}
      <PassageBar {editor} />
    {/if}
    <Player
      isSubtitling={editor.subtitles !== undefined}
      {recording}
      {playback}
      gaps={text.gaps}
      onseek={(seconds) => editor.goTo(seconds)}
      onshowkeys={editor.commands.shortcuts}
    />
  </div>
  <Overlays {editor} />
  <KeptPlace {editor} {atSeconds} />
</div>

<style>
  .top {
    position: sticky;
    z-index: 2;
    padding-inline: 1rem;
    background: var(--background);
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
