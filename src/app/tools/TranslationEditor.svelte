<!-- @component The original and one translation side by side, a passage to a row. Both can be corrected. -->
<script lang="ts">
  import Earlier from '@lucide/svelte/icons/chevron-left';
  import Later from '@lucide/svelte/icons/chevron-right';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { formatClock } from '../../transcript/clock.ts';
  import { lastWord, textOf, type Segment, type Transcript } from '../../transcript/model.ts';
  import { retypeSegment } from '../../transcript/translation/retype-segment.ts';
  import { putTranslation, translatedAs, translationState } from '../../transcript/translations.ts';
  import { writtenLanguage } from '../../transcript/writing.ts';
  import { languageName } from '../../whisper/languages.ts';
  import { Editing } from '../recording/editing.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import Dialog from '../ui/Dialog.svelte';
  import PassageField from './PassageField.svelte';

  const PAGE = 50;

  const { recording, edit, playFrom, language, onclose }: PanelProps & { language: string; onclose: () => void } =
    $props();
  const editing = $derived(new Editing(recording));
  const name = $derived(languageName(language));
  const written = $derived(writtenLanguage(recording.transcript));
  const segments = $derived(recording.transcript.segments.filter(({ words }) => words.some(({ text }) => text.trim())));
  const pending = $derived(segments.filter((segment) => translationState(segment, language) !== 'current'));
  /** The rows that needed work when the filter was set. They stay, so that none vanishes while it is typed in. */
  let filter = $state.raw<ReadonlySet<string>>();
  let wantedPage = $state(0);
  const rows = $derived(filter ? segments.filter(({ id }) => filter!.has(id)) : segments);
  const pageCount = $derived(Math.max(1, Math.ceil(rows.length / PAGE)));
  const page = $derived(Math.min(wantedPage, pageCount - 1));
  let top: HTMLElement;
  /** One stretch of typing in one field is one step to undo, and is measured against the words as they began. */
  let typing: { field: string; before: Transcript; after: Transcript } | undefined;

  function type(field: string, id: string, change: (before: Transcript, segment: Segment) => Transcript): void {
    const continues = typing?.field === field + id && typing.after === recording.transcript;
    const before = continues ? typing!.before : recording.transcript;
    edit(
      () =>
        change(
          before,
          before.segments.find((segment) => segment.id === id)!,
        ),
      { continues },
    );
    typing = { field: field + id, before, after: recording.transcript };
  }

  function replace(transcript: Transcript, old: Segment, fresh: Segment): Transcript {
    return { ...transcript, segments: transcript.segments.map((segment) => (segment === old ? fresh : segment)) };
  }

  function correctOriginal(id: string, text: string): void {
    if (text) type('original', id, (before, segment) => retypeSegment(before, segment, text));
  }

  function correctTranslation(id: string, text: string): void {
    type('translation', id, (before, old) =>
      replace(before, old, text ? translatedAs(old, language, text) : putTranslation(old, language, undefined)),
    );
  }

  function confirm(segment: Segment, button: HTMLElement): void {
    button.closest('li')?.querySelectorAll('textarea')[1].focus();
    const text = segment.translations?.[language]?.text ?? '';
    edit((current) => replace(current, segment, translatedAs(segment, language, text)));
  }

  function turnTo(next: number): void {
    wantedPage = next;
    top.scrollIntoView();
  }

  function setFilter(isOn: boolean): void {
    filter = isOn ? new Set(pending.map(({ id }) => id)) : undefined;
    wantedPage = 0;
  }
</script>

<Dialog title="{name} translation" wide {onclose}>
  <label class="choice" bind:this={top}>
    <input type="checkbox" bind:checked={() => filter !== undefined, setFilter} />
    Only stale and missing passages ({pending.length})
  </label>
  <ol>
    {#each rows.slice(page * PAGE, (page + 1) * PAGE) as segment (segment.id)}
      {@const { id, words } = segment}
      {@const time = formatClock(words[0].start)}
      {@const state = translationState(segment, language)}
      <li class={state} aria-label={time}>
        <div class="head">
          {#if recording.media}
            <button
              class="link"
              aria-label="Play {time}"
              onclick={() => playFrom(words[0].start, lastWord(segment).end)}
            >
              {time}
            </button>
          {:else}<span class="hint">{time}</span>{/if}
          {#if state !== 'current'}
            <span class="mark">{state === 'stale' ? 'Stale: original changed' : 'Missing'}</span>
            <button
              class="link"
              disabled={recording.readOnly}
              onclick={(event) => confirm(segment, event.currentTarget)}
            >
              {state === 'stale' ? 'Still right' : 'Leave empty'}
            </button>
          {/if}
        </div>
        <PassageField
          label="Original at {time}"
          language={segment.language ?? written}
          text={textOf(words)}
          readonly={recording.readOnly}
          ontype={(text) => correctOriginal(id, text)}
        />
        <PassageField
          label="{name} at {time}"
          {language}
          text={segment.translations?.[language]?.text ?? ''}
          readonly={recording.readOnly}
          ontype={(text) => correctTranslation(id, text)}
        />
      </li>
    {/each}
  </ol>
  {#snippet actions()}
    <div class="history">
      {#each [['undo', 'Undo', Undo], ['redo', 'Redo', Redo]] as const as [direction, label, Icon] (direction)}
        <button
          class="button quiet"
          aria-label={label}
          disabled={!editing.can(direction)}
          onclick={() => editing.undoOrRedo(direction)}
        >
          <Icon size={18} />
        </button>
      {/each}
    </div>
    {#if rows.length > PAGE}
      <div class="pages">
        <button
          class="button quiet"
          aria-label="Earlier passages"
          disabled={page === 0}
          onclick={() => turnTo(page - 1)}
        >
          <Earlier size={18} />
        </button>
        <span class="hint" role="status">{page + 1} of {pageCount}</span>
        <button
          class="button quiet"
          aria-label="Later passages"
          disabled={page + 1 === pageCount}
          onclick={() => turnTo(page + 1)}
        >
          <Later size={18} />
        </button>
      </div>
    {/if}
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  ol {
    margin: 0.5rem 0 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
    gap: 0.25rem 0.75rem;
    padding-top: 0.6rem;

    &.stale :global(textarea:last-of-type) {
      border-color: var(--caution);
      background: var(--caution-wash);
    }
  }

  .head {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: center;
    gap: 0 0.6rem;
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;

    .link {
      min-height: 1.5rem;
    }
  }

  .mark {
    margin-inline-start: auto;
    color: var(--caution);
  }

  .history {
    display: flex;
    margin-inline-end: auto;
  }

  .pages {
    display: flex;
    align-items: center;
  }
</style>
