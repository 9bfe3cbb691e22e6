import type { Best, Candidates } from '../network.ts';
import shaderCode from './pick-candidates.wgsl?raw';

const WORD_BYTES = 4;
/** As `Summary` in the shader. */
const SUMMARY_BYTES = 4 * WORD_BYTES;
const RESULT_BYTES = 2 * SUMMARY_BYTES;

/** Masks the logits and finds the likeliest tokens where they lie, in one dispatch, so that 32 bytes come back. */
export class CandidatePicker {
  readonly #pipeline: GPUComputePipeline;
  readonly #summaries: GPUBuffer;
  readonly #readable: GPUBuffer;
  #rules: GPUBuffer | undefined;

  constructor(readonly gpu: GPUDevice) {
    const module = gpu.createShaderModule({ label: 'PickCandidates', code: shaderCode });
    this.#pipeline = gpu.createComputePipeline({ layout: 'auto', compute: { module } });
    this.#summaries = gpu.createBuffer({ size: RESULT_BYTES, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
    this.#readable = gpu.createBuffer({ size: RESULT_BYTES, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  }

  async pick(logits: GPUBuffer, mask: Float32Array, firstTimestamp: number): Promise<Candidates> {
    const buffers = [logits, this.#upload(mask, firstTimestamp), this.#summaries];
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const commands = this.gpu.createCommandEncoder();
    const pass = commands.beginComputePass();
    pass.setPipeline(this.#pipeline);
    pass.setBindGroup(0, this.gpu.createBindGroup({ layout: this.#pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(2);
    pass.end();
    commands.copyBufferToBuffer(this.#summaries, 0, this.#readable, 0, RESULT_BYTES);
    this.gpu.queue.submit([commands.finish()]);

    await this.#readable.mapAsync(GPUMapMode.READ);
    const result = this.#readable.getMappedRange().slice();
    this.#readable.unmap();
    return { text: bestOf(result, 0), timestamps: bestOf(result, SUMMARY_BYTES) };
  }

  dispose(): void {
    for (const buffer of [this.#summaries, this.#readable, this.#rules]) buffer?.destroy();
  }

  #upload(mask: Float32Array, firstTimestamp: number): GPUBuffer {
    const size = WORD_BYTES + mask.byteLength;
    if (this.#rules?.size !== size) {
      this.#rules?.destroy();
      this.#rules = this.gpu.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
    }
    this.gpu.queue.writeBuffer(this.#rules, 0, Uint32Array.of(firstTimestamp));
    this.gpu.queue.writeBuffer(this.#rules, WORD_BYTES, mask.buffer, mask.byteOffset, mask.byteLength);
    return this.#rules;
  }
}

function bestOf(result: ArrayBuffer, byteOffset: number): Best {
  const [token, , , isBroken] = new Uint32Array(result, byteOffset);
  const [, logit, sum] = new Float32Array(result, byteOffset);
  if (isBroken) return { token, logit: NaN, logSumExp: NaN };
  if (sum === 0) return { token, logit: -Infinity, logSumExp: -Infinity };
  return { token, logit, logSumExp: logit + Math.log(sum) };
}
