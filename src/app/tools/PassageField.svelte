<!-- @component One passage's text, which is reported on one line at every key. -->
<script lang="ts">
  import { singleLine } from '../../transcript/writing.ts';

  interface Props {
    label: string;
    language: string;
    text: string;
    readonly: boolean;
    ontype: (text: string) => void;
  }

  const { label, language, text, readonly, ontype }: Props = $props();
  /** While the stored text is what the last key left, the field shows its own spaces, which that does not keep. */
  let typed = $state.raw<{ value: string; text: string }>();

  function oninput(value: string): void {
    ontype(singleLine(value));
    typed = { value, text };
  }
</script>

<textarea
  aria-label={label}
  lang={language || undefined}
  dir="auto"
  spellcheck="false"
  writingsuggestions="false"
  data-gramm="false"
  {readonly}
  value={typed?.text === text ? typed.value : text}
  onblur={() => (typed = undefined)}
  oninput={(event) => oninput(event.currentTarget.value)}></textarea>

<style>
  textarea {
    width: 100%;
    font-family: var(--font-text);
    field-sizing: content;
    resize: vertical;

    &:first-of-type {
      border-color: var(--line);
      background: var(--sunken);
    }
  }

  @supports (field-sizing: content) {
    textarea {
      resize: none;
    }
  }
</style>
