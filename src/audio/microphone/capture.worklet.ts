/** Runs on the audio thread: gathers its blocks into chunks, and posts them to the page. */
declare const sampleRate: number;
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

const CHUNK_SECONDS = 0.1;

class CaptureProcessor extends AudioWorkletProcessor {
  readonly #chunk = new Float32Array(Math.round(CHUNK_SECONDS * sampleRate));
  #filled = 0;
  #isEnded = false;

  constructor() {
    super();
    // The one message asks for the end, and is answered by what is left and then by null.
    this.port.onmessage = () => {
      this.#isEnded = true;
      this.#post();
      this.port.postMessage(null);
    };
  }

  process([[block = new Float32Array()]]: Float32Array[][]): boolean {
    if (this.#isEnded) return false;
    if (this.#filled + block.length > this.#chunk.length) this.#post();
    this.#chunk.set(block, this.#filled);
    this.#filled += block.length;
    return true;
  }

  #post(): void {
    const samples = this.#chunk.slice(0, this.#filled);
    this.port.postMessage(samples, [samples.buffer]);
    this.#filled = 0;
  }
}

registerProcessor('capture', CaptureProcessor);

export {};
