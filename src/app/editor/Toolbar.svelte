<script lang="ts">
  import AudioLines from '@lucide/svelte/icons/audio-lines';
  import Subtitles from '@lucide/svelte/icons/rows-3';
  import Highlighter from '@lucide/svelte/icons/highlighter';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Redo from '@lucide/svelte/icons/redo-2';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Search from '@lucide/svelte/icons/search';
  import SpellCheck from '@lucide/svelte/icons/spell-check';
  import Undo from '@lucide/svelte/icons/undo-2';
  import UserSearch from '@lucide/svelte/icons/user-search';
  import Users from '@lucide/svelte/icons/users';
  import Wrench from '@lucide/svelte/icons/wrench';
  import { MediaQuery } from 'svelte/reactivity';
  import { copyTranscript } from '../export/copy-transcript.ts';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { formatCount } from '../ui/quantities.ts';
  import type { EditorController } from './editor-controller.svelte.ts';
  import { hint } from '../shortcuts/shortcuts.ts';
  import { countLowConfidence } from './text/low-confidence.ts';
  import { countSpeakerChecks } from './text/speaker-checks.ts';

  const { editor }: { editor: EditorController } = $props();
  const { commands, editing, recording } = $derived(editor);
  const narrow = new MediaQuery('(width < 44rem)');
  const lowConfidenceCount = $derived(countLowConfidence(editor.text.rows));
  const speakerCheckCount = $derived(countSpeakerChecks(editor.text.rows));
  const gapCount = $derived(editor.text.gaps.length);
  const isEmpty = $derived(recording.transcript.segments.length === 0);
  const PANELS = [
    { name: 'Speakers', icon: Users },
    { name: 'Tools', icon: Wrench },
  ] as const;

  const folded: MenuItem[] = $derived([
    { label: 'Redo', icon: Redo, disabled: !editing.can('redo'), onselect: commands.redo },
    {
      label: 'Next low-confidence speaker',
      icon: UserSearch,
      disabled: speakerCheckCount === 0,
      onselect: commands.nextSpeakerCheck,
    },
    ...PANELS.map(({ name, icon }) => ({ label: name, icon, onselect: () => (editor.panel = name) })),
  ]);
  const more: MenuItem[] = $derived([
    ...(narrow.current ? folded : []),
    { label: 'Highlights', icon: Highlighter, onselect: () => (editor.panel = 'Highlights') },
    {
      label: 'Transcribe this passage again…',
      icon: RefreshCw,
      disabled: isEmpty || editor.subtitles !== undefined || !editor.canTranscribeAgain,
      onselect: commands.transcribeAgain,
    },
    { label: 'Shortcuts', icon: Keyboard, onselect: commands.shortcuts },
  ]);
</script>

<div class="toolbar" role="group" aria-label="Editing">
  <button
    type="button"
    class="button quiet"
    aria-label="Undo"
    {...hint('undo')}
    disabled={!editing.can('undo')}
    onclick={commands.undo}
  >
    <Undo size={18} />
  </button>
  {#if !narrow.current}
    <button
      type="button"
      class="button quiet"
      aria-label="Redo"
      {...hint('redo')}
      disabled={!editing.can('redo')}
      onclick={commands.redo}
    >
      <Redo size={18} />
    </button>
  {/if}
  <button
    type="button"
    class="button quiet"
    aria-label="Find and replace"
    aria-expanded={editor.findRequests > 0}
    {...hint('find')}
    onclick={() => (editor.findRequests = editor.findRequests > 0 ? 0 : 1)}
  >
    <Search size={18} />
  </button>
  {#if lowConfidenceCount > 0 && !editor.subtitles}
    <button
      type="button"
      class="button quiet to-check"
      aria-label="{formatCount(lowConfidenceCount, 'low-confidence word')}: go to the next"
      {...hint('nextLowConfidence')}
      onclick={commands.nextLowConfidence}
    >
      <SpellCheck size={18} />
      {#if !narrow.current}{lowConfidenceCount.toLocaleString('en')}{/if}
    </button>
  {/if}
  {#if speakerCheckCount > 0 && !narrow.current && !editor.subtitles}
    <button
      type="button"
      class="button quiet to-check"
      aria-label="{formatCount(speakerCheckCount, 'low-confidence speaker')}: go to the next"
      {...hint('nextSpeakerCheck')}
      onclick={commands.nextSpeakerCheck}
    >
      <UserSearch size={18} />{speakerCheckCount.toLocaleString('en')}
    </button>
  {/if}
  {#if gapCount > 0 && !editor.subtitles}
    <button
      type="button"
      class="button quiet to-check"
      aria-label="{formatCount(gapCount, 'sound')} without words: go to the next"
      {...hint('nextGap')}
      onclick={commands.nextGap}
    >
      <AudioLines size={18} />{#if !narrow.current}{gapCount.toLocaleString('en')}{/if}
    </button>
  {/if}
  <button
    type="button"
    class="button quiet"
    aria-label="Subtitles"
    aria-pressed={editor.subtitles !== undefined}
    {...hint('switchView')}
    onclick={commands.switchView}
  >
    {#if narrow.current}<Subtitles size={18} />{:else}Subtitles{/if}
  </button>
  {#each narrow.current ? [] : PANELS as { name } (name)}
    <button
      type="button"
      class="button quiet"
      aria-expanded={editor.panel === name}
      onclick={() => (editor.panel = editor.panel === name ? undefined : name)}
    >
      {name}
    </button>
  {/each}
  <Menu label="More editing actions" items={more} />
  <button type="button" class="button copy" disabled={isEmpty} onclick={() => copyTranscript(recording)}> Copy </button>
  <button type="button" class="button primary" disabled={isEmpty} onclick={() => (editor.overlay = { is: 'export' })}>
    Export
  </button>
</div>

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    margin-inline-start: -0.5rem;
    padding-block: 0.5rem;
  }

  .button.quiet:is([aria-expanded='true'], [aria-pressed='true']) {
    background: var(--accent-wash);
    color: var(--accent);
  }

  .to-check :global(svg) {
    color: var(--caution);
  }

  .copy {
    margin-inline: auto 0.35rem;
  }
</style>
