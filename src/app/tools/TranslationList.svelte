<!-- @component Each segment with its English, which can be corrected. -->
<script lang="ts">
  import { formatClock } from '../../transcript/clock.ts';
  import { textOf, type Transcript } from '../../transcript/model.ts';
  import { translatedAs } from '../../transcript/translations.ts';
  import { singleLine } from '../../transcript/writing.ts';
  import type { PanelProps } from '../recording/open-recording.ts';

  const PAGE = 30;

  const { recording, edit }: Omit<PanelProps, 'playFrom'> = $props();
  let shown = $state(PAGE);
  /** The field being typed in shows its own spaces, which the transcript does not keep. */
  let typing = $state.raw<{ id: string; text: string; transcript: Transcript }>();

  function correct(id: string, text: string): void {
    const translation = singleLine(text);
    const continues = typing?.id === id && typing.transcript === recording.transcript;
    edit(
      (transcript) => ({
        ...transcript,
        segments: transcript.segments.map((segment) =>
          segment.id === id ? translatedAs(segment, 'en', translation) : segment,
        ),
      }),
      { continues },
    );
    typing = { id, text, transcript: recording.transcript };
  }

  function shownText(id: string, translation = ''): string {
    return typing?.id === id && singleLine(typing.text) === translation ? typing.text : translation;
  }
</script>

{#each recording.transcript.segments.slice(0, shown) as { id, words, translations } (id)}
  <label class="field">
    <span class="hint" dir="auto">{formatClock(words[0].start)} {textOf(words)}</span>
    <textarea
      lang="en"
      readonly={recording.readOnly}
      value={shownText(id, translations?.en?.text)}
      onblur={() => (typing = undefined)}
      oninput={(event) => correct(id, event.currentTarget.value)}></textarea>
  </label>
{/each}
{#if recording.transcript.segments.length > shown}
  <p><button class="button" onclick={() => (shown += PAGE)}>Show more</button></p>
{/if}

<style>
  textarea {
    font-family: var(--font-text);
    field-sizing: content;
    resize: none;
  }
</style>
