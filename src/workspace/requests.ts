/** What a tab does when it wants to change a recording that another tab may own. */
import { appliedUnsaved, itemMissing, ownerSilent } from '../problems/library.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Command } from './commands.ts';
import type { Context } from './context.ts';
import type { Ownership } from './ownership.ts';
import type { Recording } from './recording.ts';
import { PATIENCE_MS } from './tabs.ts';

const POLL_MS = 25;

const isElsewhere = (ownership: Ownership): boolean => !ownership.isOwner.value && !ownership.isClosed;

/** Waits for the lock to come, and for the recording to be read again. */
async function waitToOwn(ownership: Ownership, limitMs: number): Promise<void> {
  for (let waitedMs = 0; isElsewhere(ownership) && (waitedMs < limitMs || ownership.hasLock); waitedMs += POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

export async function sendToOwner(
  { tabs, library, platform }: Context,
  recording: Recording,
  ownership: Ownership,
  command: Command,
): Promise<void> {
  if (isElsewhere(ownership)) {
    const reply = await tabs.ask(recording.id, command, () => isElsewhere(ownership) && !ownership.hasLock);
    if (reply?.refusal) throw new ProblemError(reply.refusal);
    if (reply?.isUnsaved) platform.notify(appliedUnsaved);
    if (reply) await Promise.all([library.refresh(), ownership.follow()]);
    await waitToOwn(ownership, 0);
    if (reply) return;
    if (isElsewhere(ownership)) throw new ProblemError(ownerSilent);
  }
  await recording.apply(command);
}

export async function takeOver({ tabs }: Context, id: string, ownership: Ownership): Promise<void> {
  // With three tabs, the lock may go first to the other one that was waiting.
  while (isElsewhere(ownership)) {
    const reply = await tabs.ask(id, { type: 'hand-over' }, () => isElsewhere(ownership) && !ownership.hasLock);
    if (reply?.refusal) throw new ProblemError(reply.refusal);
    // A frozen owner loses nothing by this: when it wakes, it keeps what it had not saved as a copy.
    if (!reply) ownership.steal();
    await waitToOwn(ownership, reply ? PATIENCE_MS / 8 : PATIENCE_MS);
  }
  if (ownership.isClosed) throw new ProblemError(itemMissing);
}
