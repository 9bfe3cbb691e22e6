import type { AudioSlice } from '../../audio/types.ts';
import type { JobOptions } from '../../pipeline/job.ts';
import { Captioner } from '../../pipeline/live/captioner.ts';
import type { LiveEvent } from '../../pipeline/live/events.ts';
import { ModelSwitcher, planModels, type OpenRecognizer } from '../../pipeline/live/model-switcher.ts';
import { SLOW_STEP_SECONDS } from '../../pipeline/live/pace.ts';
import { withCommitted, withTentative, type CaptionParagraph } from '../../pipeline/live/paragraphs.ts';
import { segmentsOf } from '../../pipeline/sentences.ts';
import { withReplacements } from '../../pipeline/window-text.ts';
import { captionsSlowed, steppedDown } from '../../problems/live.ts';
import type { Problem } from '../../problems/problem.ts';
import type { DownloadProgress } from '../../storage/assets/assets.ts';
import { wordsOf, type Word } from '../../transcript/model.ts';
import { deviceFor, loadLiveModel } from '../../workers/live/live-models.page.ts';
import { guardLoad } from '../platform/load-guard.ts';
import { speedOf } from '../settings/speeds.ts';
import { modelName } from '../settings/labels.ts';
import { offeredModels, refreshModels } from '../settings/offered-models.svelte.ts';

/** The captions as the screen shows them, and the models that make them. */
export class Captions {
  /** The model that is captioning. Absent while the first one loads. */
  model = $state<string>();
  download = $state.raw<DownloadProgress>();
  /** Why there are no captions, until the models are loaded again. */
  failure = $state.raw<Problem>();
  /** The language that the latest words are written in. */
  language = $state('');
  #stepSeconds = $state(0);
  #committed = $state.raw<CaptionParagraph[]>([]);
  #tentative = $state.raw<Word[]>([]);
  #options: JobOptions;
  #loading = new AbortController();
  #hasModels = Promise.resolve();
  readonly #captioner: Captioner;

  readonly paragraphs = $derived(withTentative(this.#committed, this.#tentative));

  constructor(
    options: JobOptions,
    private readonly forward: (event: LiveEvent) => void,
  ) {
    this.#options = options;
    this.#captioner = new Captioner(options, (event) => this.#apply(event));
  }

  /** What was given up to keep pace, for as long as it lasts. */
  get speedWarnings(): Problem[] {
    const { model } = this;
    const wanted = this.#options.model;
    return [
      ...(model && model !== wanted ? [steppedDown(modelName(wanted), modelName(model))] : []),
      ...(this.#stepSeconds >= SLOW_STEP_SECONDS ? [captionsSlowed(this.#stepSeconds)] : []),
    ];
  }

  addAudio(slice: AudioSlice): void {
    this.#captioner.addAudio(slice);
  }

  async breakOff(): Promise<void> {
    await this.#hasModels;
    await this.#captioner.breakOff();
  }

  changeOptions(options: JobOptions): void {
    this.#options = options;
    this.#captioner.changeOptions(options);
  }

  /** `insist` starts from the chosen model even if it is known to be slow here. */
  loadModels(insist = false): void {
    this.close();
    this.failure = this.model = undefined;
    this.#loading = new AbortController();
    this.#hasModels = this.#openModels(insist, this.#loading.signal);
  }

  close(): void {
    this.#captioner.useModels(undefined);
    this.#loading.abort();
    this.#stepSeconds = 0;
  }

  async #openModels(insist: boolean, signal: AbortSignal): Promise<void> {
    const [device] = await Promise.all([deviceFor(this.#options), refreshModels()]);
    if (signal.aborted) return;
    const offered = offeredModels().map(({ id }) => id);
    const plan = planModels(this.#options.model, offered, (model) => (insist ? undefined : speedOf(model, device)));
    const open = (model: string): Promise<OpenRecognizer> => {
      const endGuard = guardLoad(model);
      const onDownload = (progress: DownloadProgress): void => void (this.download = progress);
      const onWarning = (problem: Problem): void => this.forward({ type: 'warning', problem });
      return loadLiveModel(model, device, { onDownload, onWarning }, signal).finally(() => {
        endGuard();
        this.download = undefined;
      });
    };
    this.#captioner.useModels(new ModelSwitcher(plan, open, (event) => this.#apply(event)));
  }

  #apply(event: LiveEvent): void {
    if (event.type === 'ready') this.model = event.model;
    else if (event.type === 'pace') this.#stepSeconds = event.stepSeconds;
    else if (event.type === 'failed') this.failure = event.problem;
    else if (event.type === 'words') {
      const { replacements, task } = this.#options;
      const corrected = (words: Word[]): Word[] => wordsOf(withReplacements(segmentsOf(words), replacements));
      this.#committed = withCommitted(this.#committed, corrected(event.committed));
      this.#tentative = corrected(event.tentative);
      this.language = task === 'translate' ? 'en' : event.language;
    }
    this.forward(event);
  }
}
