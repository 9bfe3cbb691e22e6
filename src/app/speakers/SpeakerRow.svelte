<!-- @component One person in the panel: colour, name, talk time, and what can be done with them. -->
<script lang="ts">
  import Merge from '@lucide/svelte/icons/merge';
  import Play from '@lucide/svelte/icons/play';
  import UserCheck from '@lucide/svelte/icons/user-check';
  import UserX from '@lucide/svelte/icons/user-x';
  import { mergeSpeakers, recolourSpeaker } from '../../speakers/edits.ts';
  import { voiceToRemember } from '../../speakers/remembered.ts';
  import type { Turn } from '../../speakers/turns.ts';
  import { formatClock } from '../../transcript/clock.ts';
  import type { Speaker } from '../../transcript/model.ts';
  import { totalSeconds } from '../../transcript/ranges.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import { COLOUR_NAMES, speakerColour } from './colour.ts';
  import NameField from './NameField.svelte';
  import { knownVoices } from './voices.svelte.ts';

  interface Props extends PanelProps {
    speaker: Speaker;
    turns: Turn[];
    others: Speaker[];
    /** Everyone's talk time together. */
    allSeconds: number;
  }

  const { recording, edit, playFrom, speaker, turns, others, allSeconds }: Props = $props();
  const seconds = $derived(totalSeconds(turns));
  const percent = $derived(Math.round((100 * seconds) / allSeconds) || 0);
  const isKnown = $derived(knownVoices.has(speaker.name, recording.transcript.embedder));

  async function remember(): Promise<void> {
    await knownVoices.remember(voiceToRemember(recording.transcript, speaker, await recording.voiceprints()));
  }

  function playLongestTurn(): void {
    playFrom(
      turns.reduce((longest, turn) => (totalSeconds([turn]) > totalSeconds([longest]) ? turn : longest)).startSeconds,
    );
  }

  const colours: MenuItem[] = $derived(
    COLOUR_NAMES.map((label, index) => ({
      label,
      checked: index === speaker.colourIndex % COLOUR_NAMES.length,
      disabled: recording.readOnly,
      onselect: () => edit((transcript) => recolourSpeaker(transcript, speaker.id, index)),
    })),
  );
  const actions: MenuItem[] = $derived([
    { label: 'Play their longest turn', icon: Play, disabled: !recording.media, onselect: playLongestTurn },
    isKnown
      ? { label: 'Forget this voice', icon: UserX, onselect: () => knownVoices.forget(speaker.name).catch(showError) }
      : { label: 'Remember this voice', icon: UserCheck, onselect: () => remember().catch(showError) },
    ...others.map((other, index) => ({
      label: `Merge into ${other.name}`,
      icon: Merge,
      startsGroup: index === 0,
      disabled: recording.readOnly,
      onselect: () => edit((transcript) => mergeSpeakers(transcript, speaker.id, other.id)),
    })),
  ]);
</script>

<li style:--colour={speakerColour(speaker)}>
  <Menu label="Colour of {speaker.name}" items={colours}><span class="dot"></span></Menu>
  <NameField {speaker} {edit} disabled={recording.readOnly} />
  <Menu label="More for {speaker.name}" items={actions} />
  <div class="time">
    <div class="bar" style:--share="{percent}%"></div>
    <span class="hint">Talks for {formatClock(Math.round(seconds))} · {percent}%{isKnown ? ' · Remembered' : ''}</span>
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: start;
    gap: 0.35rem 0.25rem;
    margin-inline: -0.5rem;
  }

  .dot {
    width: 1rem;
    height: 1rem;
    border-radius: 50%;
    background: var(--colour);
  }

  .time {
    grid-column: 2;
    font-variant-numeric: tabular-nums;
  }

  .bar {
    height: 0.25rem;
    border-radius: 1rem;
    background: linear-gradient(to right, var(--colour) var(--share), var(--line) 0);
  }
</style>
