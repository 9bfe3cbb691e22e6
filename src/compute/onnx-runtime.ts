import type * as ort from 'onnxruntime-web';

/** What a stage needs of onnxruntime-web. It is passed in, so that the same stage runs in a worker and in Node. */
export type OnnxRuntime = Pick<typeof ort, 'InferenceSession' | 'Tensor' | 'env'>;
