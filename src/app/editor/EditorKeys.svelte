<!-- @component Turns keys into the editor's commands, wherever in the page the focus is. -->
<script lang="ts">
  import { combinationsOf, typesCharacter } from '../shortcuts/keys.ts';
  import { commandFor, cueCommandFor, type Commands } from '../shortcuts/shortcuts.ts';
  import type { EditorController } from './editor-controller.svelte.ts';

  const { editor }: { editor: EditorController } = $props();

  /** These go by the text's caret, which the subtitles view does not show. */
  const TEXT_COMMANDS: (keyof Commands)[] = [
    'playHere',
    'nextLowConfidence',
    'previousLowConfidence',
    'nextGap',
    'nextSpeakerCheck',
    'confirm',
    'speaker',
    'transcribeAgain',
    'highlight',
    'quote',
  ];

  /** The key that plays for as long as it is down. */
  let heldCode: string | undefined;

  /** Escape first closes whatever it can. */
  function escapeCloses(target: Element): boolean {
    const isFinding = editor.findRequests > 0 && target.closest('search, .ProseMirror') !== null;
    const isCovered = document.fullscreenElement ?? document.querySelector('[popover=""]:popover-open');
    return isFinding || Boolean(isCovered ?? editor.overlay ?? target.closest('dialog'));
  }

  function onkeydown(event: KeyboardEvent): void {
    const target = event.target as Element;
    if (target.closest('[popover]') ?? document.querySelector('dialog:modal')) return;
    const inField = target.matches(':is(textarea, input):not([type=range], [type=checkbox], [data-shared-undo])');
    const [combination = ''] = combinationsOf(event);
    if (combination === 'Escape' ? escapeCloses(target) : inField && typesCharacter(combination)) return;
    const cueCommand = editor.subtitles && !inField ? cueCommandFor(event) : undefined;
    const command = cueCommand ? undefined : commandFor(event);
    const isForCaret = editor.subtitles && TEXT_COMMANDS.includes(command!);
    const run = cueCommand
      ? editor.subtitles?.cueEditor.commands[cueCommand]
      : command && !isForCaret && editor.commands[command];
    if (!run || (inField && (command === 'undo' || command === 'redo'))) return;
    event.preventDefault();
    // A foot rests on a pedal long enough for its key to repeat.
    if (event.repeat && (command === 'play' || command === 'playWhileHeld')) return;
    if (command === 'playWhileHeld') heldCode = event.code;
    run();
  }

  function release(): void {
    if (heldCode !== undefined) editor.playback.pauseToResume();
    heldCode = undefined;
  }

  /** macOS reports no release of a key while Command is down. */
  function onkeyup({ code, key }: KeyboardEvent): void {
    if (code === heldCode || key === 'Meta') release();
  }
</script>

<svelte:window onkeydowncapture={onkeydown} onkeyupcapture={onkeyup} onblur={release} />
