// Reports how much sound came before the first loud sample. Silence is not counted: it is the player buffering.
registerProcessor(
  'beep-listener',
  class extends AudioWorkletProcessor {
    heard = 0;
    process([[samples = []]]) {
      for (const sample of samples) {
        if (sample !== 0) this.heard++;
        if (Math.abs(sample) > 0.3 || this.heard > 6 * sampleRate) {
          this.port.postMessage(this.heard / sampleRate);
          return false;
        }
      }
      return true;
    }
  },
);
