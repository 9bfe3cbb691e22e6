<!-- @component A speaker's name, changed in place. Enter or leaving it keeps the change, and Escape drops it. -->
<script lang="ts">
  import { describeProblem, toProblem, type Problem } from '../../problems/problem.ts';
  import { renameSpeaker } from '../../speakers/edits.ts';
  import type { Speaker } from '../../transcript/model.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { speakerColour } from './colour.ts';

  interface Props {
    speaker: Speaker;
    edit: PanelProps['edit'];
    disabled?: boolean;
    /** Enter was pressed on a good name. */
    ondone?: () => void;
  }

  const { speaker, edit, disabled = false, ondone }: Props = $props();
  const problemId = $props.id();
  const name = $derived(speaker.name);
  let typed = $derived(name);
  let problem = $state<Problem>();

  function keep(): void {
    problem = undefined;
    try {
      if (typed !== name) edit((transcript) => renameSpeaker(transcript, speaker.id, typed));
      typed = name;
    } catch (error) {
      problem = toProblem(error);
    }
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Enter') {
      event.preventDefault();
      keep();
      if (!problem) ondone?.();
    } else if (event.key === 'Escape' && typed !== name) {
      event.preventDefault();
      [typed, problem] = [name, undefined];
    }
  }
</script>

<div>
  <input
    type="text"
    dir="auto"
    autocomplete="off"
    spellcheck="false"
    aria-label="Name of {name}"
    aria-invalid={problem !== undefined}
    aria-describedby={problem && problemId}
    style:color={speakerColour(speaker)}
    {disabled}
    bind:value={typed}
    onfocus={(event) => event.currentTarget.select()}
    onblur={keep}
    {onkeydown}
  />
  {#if problem}<p id={problemId} role="alert">{describeProblem(problem)}</p>{/if}
</div>

<style>
  input {
    width: 100%;
    font-weight: 600;
    text-overflow: ellipsis;
  }

  p {
    margin: 0.25rem 0;
    color: var(--danger);
    font-size: 0.875rem;
    overflow-wrap: anywhere;
  }
</style>
