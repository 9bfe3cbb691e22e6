/** How tabs tell each other what changed, send commands to a recording's owner, and see what the others are using. */
import { toProblem, type Problem } from '../problems/problem.ts';
import { newId } from '../storage/library/schema.ts';
import type { Command } from './commands.ts';
import type { Platform } from './platform.ts';

/** `make-way` asks a file job to wait for work that someone is watching. */
export type News = { type: 'changed'; id?: string } | { type: 'erasing' } | { type: 'erased' } | { type: 'make-way' };

export interface Reply {
  refusal?: Problem;
  /** The command was applied, but only in the owner's memory. */
  isUnsaved?: boolean;
}

type Request = { type: 'request'; token: string; id: string; command: Command; expiresAt: number };
type Message = News | Request | ({ type: 'reply'; token: string } & Reply);

export interface TabListener {
  onNews(news: News): void;
  /** Gives nothing if this tab does not own the recording. */
  onCommand(id: string, command: Command): Promise<Reply> | undefined;
}

/** An owner that does not answer in this time is taken to be frozen. */
export const PATIENCE_MS = 4000;
const RESEND_MS = 250;
const MARK_PREFIX = 'sotto-mark/';

export class Tabs {
  readonly #ownPrefix = `${MARK_PREFIX}${newId()}/`;
  readonly #awaited = new Map<string, (reply: Reply) => void>();
  readonly #answered = new Set<string>();
  readonly #marks = new Map<string, () => void>();

  constructor(
    private readonly platform: Pick<Platform, 'channel' | 'locks'>,
    private readonly listener: TabListener,
  ) {
    platform.channel.onmessage = ({ data }: MessageEvent<Message>) => this.#receive(data);
  }

  announce(news: News): void {
    this.#post(news);
  }

  /** Gives nothing if no owner answered in time, or if `isStillWanted` turned false. */
  async ask(id: string, command: Command, isStillWanted: () => boolean): Promise<Reply | undefined> {
    const request: Request = { type: 'request', token: newId(), id, command, expiresAt: Date.now() + PATIENCE_MS };
    let reply: Reply | undefined;
    // It is sent again, because the recording may be on its way from one owner to the next.
    while (!reply && isStillWanted() && Date.now() < request.expiresAt) {
      reply = await new Promise<Reply | undefined>((resolve) => {
        this.#awaited.set(request.token, resolve);
        setTimeout(resolve, RESEND_MS);
        this.#post(request);
      });
    }
    this.#awaited.delete(request.token);
    return reply;
  }

  /** Replaces this tab's marks. Each is a Web Lock, so it ends with the tab, and can be read while the tab is frozen. */
  setMarks(marks: ReadonlySet<string>): void {
    for (const [mark, remove] of this.#marks) {
      if (!marks.has(mark) && this.#marks.delete(mark)) remove();
    }
    for (const mark of marks) {
      if (this.#marks.has(mark)) continue;
      const removed = new Promise<void>((resolve) => this.#marks.set(mark, resolve));
      this.platform.locks?.request(this.#ownPrefix + mark, {}, () => removed).catch(() => undefined);
    }
  }

  async marksOfOthers(): Promise<Set<string>> {
    const { held = [], pending = [] } = (await this.platform.locks?.query().catch(() => undefined)) ?? {};
    const names = [...held, ...pending].map(({ name = '' }) => name);
    const others = names.filter((name) => name.startsWith(MARK_PREFIX) && !name.startsWith(this.#ownPrefix));
    return new Set(others.map((name) => name.slice(this.#ownPrefix.length)));
  }

  #post(message: Message): void {
    this.platform.channel.postMessage(message);
  }

  #receive(message: Message): void {
    if (message.type === 'reply') this.#awaited.get(message.token)?.(message);
    else if (message.type === 'request') this.#answer(message);
    else this.listener.onNews(message);
  }

  #answer({ token, id, command, expiresAt }: Request): void {
    // The sender of an expired request has told its user that nothing happened.
    if (this.#answered.has(token) || Date.now() > expiresAt) return;
    const answering = this.listener.onCommand(id, command);
    if (!answering) return;
    this.#answered.add(token);
    void answering
      .catch((error: unknown) => ({ refusal: toProblem(error) }))
      .then((reply) => this.#post({ type: 'reply', token, ...reply }));
  }
}
