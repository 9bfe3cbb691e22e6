/** A meeting in simulated time, for the logic around the model. Each sample's value is its own time. */
import fc from 'fast-check';
import { setImmediate as settle } from 'node:timers/promises';
import { Captioner } from '../../../src/pipeline/live/captioner.ts';
import { ModelSwitcher } from '../../../src/pipeline/live/model-switcher.ts';
import { textOf } from '../../../src/transcript/model.ts';

const FRAME_SECONDS = 0.032;
const SLICE_FRAMES = 8;
export const OPTIONS = { language: 'en', task: 'transcribe', vocabulary: [] };

export function scriptOf(turns) {
  let end = 0.3;
  return turns.map(({ pause = 0, seconds = 0.35, mark = '' }, index) => {
    const start = end + pause;
    end = start + seconds;
    return { text: ` w${index}x${mark}`, start, end, probability: 1 };
  });
}

export const unbroken = (wordCount) => scriptOf(Array.from({ length: wordCount }, () => ({})));

export const anyScript = fc
  .array(
    fc.record({
      pause: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0.1, 0.4, 1.2, 1.5, 1.6, 4),
      seconds: fc.constantFrom(0.3, 0.45, 0.8),
      mark: fc.constantFrom('', '', '', ',', '.'),
    }),
    { minLength: 1, maxLength: 70, size: 'max' },
  )
  .map(scriptOf);

export class Meeting {
  now = 0;
  events = [];
  passes = [];
  openModels = new Set();
  #frame = 0;
  #sleepers = [];

  /** `passSeconds(model, now)` is what a pass costs. `alterWords(words, pass)` changes the new words that it gives. */
  constructor(script, { passSeconds = () => 0.4, alterWords = (words) => words } = {}) {
    Object.assign(this, { script, passSeconds, alterWords });
    this.captioner = new Captioner(OPTIONS, this.#emit, () => this.now);
  }

  #emit = (event) => this.events.push({ ...event, at: this.now });
  ofType = (type) => this.events.filter((event) => event.type === type);

  get committed() {
    return this.ofType('words').flatMap(({ committed, at }) => committed.map((word) => ({ ...word, at })));
  }

  get text() {
    return textOf(this.committed);
  }

  useModels(models = ['base'], load = async () => {}) {
    const open = async (model) => {
      await load(model);
      this.openModels.add(model);
      return {
        device: 'wasm',
        takeWarnings: () => [],
        close: () => this.openModels.delete(model),
        recognize: (utterance, options) => this.#recognize(model, utterance, options),
      };
    };
    this.captioner.useModels(new ModelSwitcher({ models, firstIndex: 0 }, open, this.#emit));
    return this;
  }

  wait(seconds) {
    return new Promise((wake) => this.#sleepers.push({ until: this.now + seconds, wake }));
  }

  async playUntil(seconds = this.script.at(-1).end + 0.1) {
    while (this.#frame * FRAME_SECONDS < seconds) {
      const samples = new Float32Array(SLICE_FRAMES * 512);
      const speech = Float32Array.from({ length: SLICE_FRAMES }, (_, index) => {
        const start = (this.#frame + index) * FRAME_SECONDS;
        samples.fill(start, index * 512, (index + 1) * 512);
        return Number(this.script.some((word) => word.start < start + FRAME_SECONDS && start < word.end));
      });
      await this.#tick();
      this.captioner.addAudio({ startSample: this.#frame * 512, samples, speech, warnings: [] });
      this.#frame += SLICE_FRAMES;
    }
    return this;
  }

  async stop() {
    let isOver = false;
    void this.captioner.breakOff().then(() => (isOver = true));
    while (!isOver) await this.#tick();
    return this;
  }

  async #tick() {
    await settle();
    this.now += SLICE_FRAMES * FRAME_SECONDS;
    const due = this.#sleepers.filter(({ until }) => until <= this.now);
    this.#sleepers = this.#sleepers.filter((sleeper) => !due.includes(sleeper));
    for (const { wake } of due) wake();
  }

  /** Like Whisper, it gives the prefix and then what is said after that, with a wrong guess at a word cut short. */
  async #recognize(model, { samples }, options) {
    const [from, to] = [samples[0], samples.at(-1) + FRAME_SECONDS];
    const pass = { model, from, to, seconds: samples.length / 16_000, at: this.now, options };
    this.passes.push(pass);
    await this.wait(this.passSeconds(model, this.now));
    const forced = (options.prefix.match(/ \S+/g) ?? []).map((text) => ({ text, start: 0, end: 0, probability: 1 }));
    const lastForced = Number(/(\d+)\D*$/.exec(options.prefix)?.[1] ?? -1);
    const spoken = this.script
      .slice(lastForced + 1)
      .filter(({ start, end }) => start + end > 2 * from && start < to)
      .map((word) => (word.end > to ? { ...word, text: ' guess.', end: to } : word));
    const words = this.alterWords(spoken, pass).map((word) => ({
      ...word,
      start: word.start - from,
      end: word.end - from,
    }));
    return { words: [...forced, ...words], language: 'en', languageProbability: 1, stageSeconds: {} };
  }
}
